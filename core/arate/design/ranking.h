#pragma once

#include <functional>
#include <limits>
#include <vector>

#include "arate/design/margin.h"

namespace arate::design {

struct RankingRequest {
  std::vector<Hypothesis> hypotheses;
  /// The numbers of the assignments to go through.
  int begin = 0;
  int end = 0;
  /// Once a hypothesis has this many reaching, it and all after it are counted no further.
  int enough = std::numeric_limits<int>::max();
  /// Bounds are kept for the assignments with numbers below this.
  int bounds_below = 0;
};

/// Where the real assignment stands among others. Rankings of separate ones add up.
struct Ranking {
  int assignments = 0;
  /// For each hypothesis: the assignments whose bound reaches the observed margin, that margin, and
  /// the bounds that were asked for.
  std::vector<int> reaching;
  std::vector<double> observed;
  std::vector<std::vector<double>> bounds;
  /// Assignments under which the treated report no more, and no less, than they really did,
  /// relative to the controls.
  int reporting_no_more = 0;
  int reporting_no_less = 0;
};

/// Told the share of the work that is done. Returning false stops it.
using Pace = std::function<bool(double)>;

Ranking rank_among(const Layout& layout, const Assignments& assignments,
                   const RankingRequest& request, const Pace& go_on);

}  // namespace arate::design
