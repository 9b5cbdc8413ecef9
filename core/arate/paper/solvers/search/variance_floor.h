#pragma once

// Lower bounds on a draw's variance: over the sets of one size, and over those of a box.

#include <array>
#include <cmath>
#include <span>
#include <vector>

#include "arate/paper/solvers/search/excess_bounds.h"
#include "arate/paper/solvers/solver.h"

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
  /// long low tail, and the second arms of unequal size. `at` is as for
  /// ExcessBounds::largest_share.
  Number largest_fall(const LowTail& tail, const ExcessBounds& excess, int at) const {
    Number by_mark = larger(rate[0], rate[1]) * as<Number>(tail.depth_lost);
    Number by_share{};
    for (int arm = 0; arm < 2; ++arm) {
      by_mark += rate[arm] * larger(Number{}, pivot[arm] - as<Number>(tail.mark)) * rises[arm];
      const Number depth = larger(Number{}, pivot[arm] - as<Number>(tail.bottom));
      const Number crossed = excess.largest_share(at, arm, as<Number>(tail.longest / 2.0) * depth,
                                                  smaller(depth, as<Number>(tail.top_rise)));
      by_share += rate[arm] * depth * smaller(rises[arm], crossed);
    }
    return smaller(by_mark, by_share) * as<Number>(1 + kBoundSlack);
  }

  ByArm rate;
  ByArm pivot;
  ByArm rises;
};

/// A lower bound on each draw's variance over a box, from the range of every slot.
///
/// An arm's squared deviations are its squared distances from the mark, which are least at the
/// nearest values, less its size times the squared distance of its mean from the mark.
class BoxFloor {
 public:
  /// For the draws in `which`, and the box's sets whose sum is at most `rise` above its lowest.
  BoxFloor(const DrawCounter& counter, const SetBox& box, double rise, std::span<const int> which,
           Budget& budget);

  /// For the draw at `index` of `which`. `lowest` are its arms at the box's lowest set, and neither
  /// is empty. The bound may be negative.
  double least_variance(int index, const DrawnArms& lowest);

  /// The two bounds from which that chooses. The second looks up the draw's arm for each slot.
  double in_worst_arm(const DrawnArms& lowest) const;
  double in_own_arms(int index, const DrawnArms& lowest);

 private:
  // Some slot values, and their sums under the draws.
  struct Summed {
    DrawCounter::View view;
    std::vector<Sums> assigned;
  };

  const DrawCounter& counter_;
  const SetBox& box_;
  std::span<const int> which_;
  Budget& budget_;
  double rise_;
  // Any value is valid; one near the arms' means is best.
  double mark_ = 0;
  // Each slot as near to the mark as it can be, and each at its highest.
  std::vector<double> nearest_;
  std::vector<double> highest_;
  // How far the slots' squared distances from the mark can fall in all.
  double fall_ = 0;
  // For those two, once a draw needs them.
  std::vector<Summed> summed_;
};

/// A floor under a draw's standard error at any of the shifts, from one under its variance at none.
/// `lowest` are its arms at a set that lies below all those in question.
inline double least_deviation(double least_variance, const DrawnArms& lowest, Shifts shifts) {
  const double fall = shifts.is_range() ? shifts.gain(-2 * lowest.shift_response().covariance) : 0;
  return std::sqrt(std::max(0.0, least_variance * (1 - kBoundSlack) - fall));
}

}  // namespace arate::paper
