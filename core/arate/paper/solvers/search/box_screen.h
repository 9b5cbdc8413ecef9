#pragma once

#include "arate/paper/solvers/budget.h"
#include "arate/paper/solvers/draw_counter.h"
#include "arate/paper/solvers/search/live_draws.h"
#include "arate/paper/solvers/search/region.h"

namespace arate {

struct Screening {
  /// The draws that might reach the region's threshold for one of its tables.
  LiveDraws live;
  /// The table at which the tangents were taken, and how many of the draws passed in reach its own
  /// statistic.
  const Table* table = nullptr;
  int table_count = 0;
  /// Those that reach the region's threshold at that table, but not the far threshold.
  int between_thresholds = 0;
};

/// Dismisses draws by their tangents at one table: first in constant time, then by the path
/// programme. It may stop early once only `enough` are left. The box must not be single.
Screening screen_region(const DrawCounter& counter, const Region& region, const LiveDraws& live,
                        int enough, Budget& budget);

}  // namespace arate
