#pragma once

#include <array>

#include "arate/paper/solvers/draw_counter.h"
#include "arate/paper/solvers/search/drift.h"

namespace arate::paper {

/// What lies low in the reporter sets of one size whose sum is at most `rise` above the lowest
/// set's. Only slots below an arm's mean can lower its variance by rising.
struct LowTail {
  LowTail() = default;
  LowTail(const Problem& problem, int kept, double rise);

  /// A value near the arms' means, and the most that half the sum of the slots' squared depths
  /// below it can fall.
  double mark = 0;
  double depth_lost = 0;
  /// No slot that moves starts below `bottom`, no gap is crossed by more than `longest` slots, and
  /// the top slot rises by at most `top_rise`. A caller that knows more may tighten these.
  double bottom = 0;
  int longest = 0;
  double top_rise = 0;
};

/// How a draw's variance can change as slots rise from the lowest set. A slot of an arm that
/// crosses a gap adds at least `rate` times the gap's length times how far the gap's midpoint lies
/// above the arm's `pivot`. Arrays are indexed by the arm, the trimmed one first.
template <typename Number>
struct VarianceGrowth {
  using ByArm = std::array<Number, 2>;

  /// `weights` and `sums` are the arms' at the lowest set, and `rises` the most that each sum can
  /// rise.
  VarianceGrowth(const ByArm& weights, const ByArm& sums, const ByArm& rises, Number sum_error)
      : rises(rises) {
    for (int arm = 0; arm < 2; ++arm) {
      rate[arm] = 2 * weights[arm] * weights[arm];
      pivot[arm] = weights[arm] * (sums[arm] + rises[arm] / 2 + sum_error);
    }
  }

  /// The most that the gaps below the pivots can take off the variance. The first limit suits a
  /// long low tail, and the second arms of unequal size. `at` is as for DriftBounds::largest_share.
  Number largest_fall(const LowTail& tail, const DriftBounds& drift, int at) const {
    Number by_mark = larger(rate[0], rate[1]) * as<Number>(tail.depth_lost);
    Number by_share{};
    for (int arm = 0; arm < 2; ++arm) {
      by_mark += rate[arm] * larger(Number{}, pivot[arm] - as<Number>(tail.mark)) * rises[arm];
      const Number depth = larger(Number{}, pivot[arm] - as<Number>(tail.bottom));
      const Number crossed = drift.largest_share(at, arm, as<Number>(tail.longest / 2.0) * depth,
                                                 smaller(depth, as<Number>(tail.top_rise)));
      by_share += rate[arm] * depth * smaller(rises[arm], crossed);
    }
    return smaller(by_mark, by_share) * as<Number>(1 + kBoundSlack);
  }

  ByArm rate;
  ByArm pivot;
  ByArm rises;
};

}  // namespace arate::paper
