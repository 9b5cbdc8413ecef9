#pragma once

#include "arate/paper/solvers/budget.h"
#include "arate/paper/solvers/draw_counter.h"
#include "arate/paper/solvers/search/live_draws.h"
#include "arate/paper/solvers/search/region.h"

namespace arate::paper {

struct Screening {
  /// The draws that might reach the region's threshold for one of its reporter sets.
  LiveDraws live;
  /// The reporter set at which the tangents were taken, and how many of the draws passed in reach
  /// its own statistic.
  const ReporterSet* set = nullptr;
  int set_count = 0;
  /// Those that reach the region's threshold at that reporter set, but not the far threshold.
  int between_thresholds = 0;
};

/// Dismisses draws by their tangents at one reporter set: first in constant time, then by the path
/// programme. It may stop early once only `enough` are left. The box must not be single.
Screening screen_region(const DrawCounter& counter, const Region& region, const LiveDraws& live,
                        int enough, Budget& budget);

}  // namespace arate::paper
