#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "arate/paper/solvers/budget.h"
#include "arate/paper/solvers/draw_counter.h"
#include "arate/paper/solvers/set_box.h"

namespace arate::paper {

/// A lower bound on each draw's variance over a box, from the range of every slot.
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
