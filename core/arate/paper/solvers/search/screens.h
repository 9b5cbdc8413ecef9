#pragma once

// The two bounds that dismiss a node's draws: chords.cpp and tangents.cpp.

#include "arate/paper/solvers/search/sweep.h"

namespace arate::paper {

/// The draws of `live` that might count in a region of the sweep's size, in constant time a draw.
/// It must follow a screen of that size by the sweep, which is cheaper and looser.
LiveDraws screen_by_chords(const DrawCounter& counter, const Sweep& sweep, const Region& region,
                           const LiveDraws& live, Budget& budget);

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
/// programme. It may stop early once only `enough` are left.
Screening screen_by_tangents(const DrawCounter& counter, const Region& region,
                             const LiveDraws& live, int enough, Budget& budget);

}  // namespace arate::paper
