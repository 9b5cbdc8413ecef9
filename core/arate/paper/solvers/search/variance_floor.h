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
struct VarianceGrowth {
  /// `rises` are the most that each arm's sum can rise.
  VarianceGrowth(const DrawnArms& arms, const std::array<double, 2>& rises)
      : rate{2 * square(arms.first_weight), 2 * square(arms.second_weight)},
        pivot{arms.first_mean() + arms.first_weight * (rises[0] / 2 + arms.sum_error),
              arms.second_mean() + arms.second_weight * (rises[1] / 2 + arms.sum_error)},
        rises(rises) {}

  /// The most that the gaps below the pivots can take off the variance. The first limit suits a
  /// long low tail, and the second arms of unequal size.
  double largest_fall(const LowTail& tail, const DriftBounds& drift, int draw) const {
    double by_mark = std::max(rate[0], rate[1]) * tail.depth_lost;
    double by_share = 0;
    for (int arm = 0; arm < 2; ++arm) {
      by_mark += rate[arm] * std::max(0.0, pivot[arm] - tail.mark) * rises[arm];
      const double depth = std::max(0.0, pivot[arm] - tail.bottom);
      const double crossed =
          drift.largest_share(draw, arm, tail.longest * depth / 2, std::min(depth, tail.top_rise));
      by_share += rate[arm] * depth * std::min(rises[arm], crossed);
    }
    return std::min(by_mark, by_share) * (1 + kBoundSlack);
  }

  std::array<double, 2> rate;
  std::array<double, 2> pivot;
  std::array<double, 2> rises;
};

}  // namespace arate::paper
