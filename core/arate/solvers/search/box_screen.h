#pragma once

#include "arate/solvers/budget.h"
#include "arate/solvers/draw_counter.h"
#include "arate/solvers/search/live_draws.h"
#include "arate/solvers/table_box.h"

namespace arate {

/// The tables of a box whose sum is in a range.
struct Region {
  const TableBox& box;
  SumRange sums;
  /// A table of the box, at which tangents are taken.
  const Table& anchor;
  /// No table's observed statistic has a lower threshold than this.
  double threshold = 0;
  /// The threshold at the end of the range where it is highest; it only guides the branching.
  double far_threshold = 0;
};

struct Screening {
  /// The draws that might reach the region's threshold for one of its tables.
  LiveDraws live;
  /// Of the draws passed in, those that reach the anchor's own statistic.
  int anchor_count = 0;
  /// Those that reach the region's threshold at the anchor, but not the far threshold.
  int between_thresholds = 0;
};

/// Dismisses draws by their tangents at the anchor: first in constant time, then by the path
/// programme. It may stop early once only `enough` are left. The box must not be single.
Screening screen_region(const DrawCounter& counter, const Region& region, const LiveDraws& live,
                        int enough, Budget& budget);

}  // namespace arate
