#pragma once

#include <vector>

#include "arate/design/contrasts.h"

namespace arate::design {

/// Every unit's weight w under the real assignment: positive for the treated, with equal totals in
/// the two arms. A unit keeps at least `floor` of its unadjusted weight.
std::vector<double> real_weights(const Layout& layout, double floor);

/// Over some reporters of one real arm: the total |w| of those that a lane leaves in that arm and
/// of those that it moves; and for the first, of |w| times the outcome and times the baseline, each
/// measured from the first reporter's.
struct ArmSums {
  Lanes stayed;
  Lanes moved;
  Lanes outcomes;
  Lanes baselines;
};

/// Computes w, with the layout's floor, afresh for each batch of assignments.
class Weights {
 public:
  /// `fit` is the layout's `contrast_fit`. Both must outlive it.
  Weights(const Layout& layout, const ContrastSums& fit);

  void compute(const Batch& batch);

  /// For each reporter, w; but 0 for one that is a control both really and in the lane. Under
  /// `lowers` the arms are swapped, so "treated" and "control" are as the direction has them.
  const Lanes* pulls(Direction direction) const {
    return (direction == Direction::raises ? raises_ : lowers_).data();
  }
  /// For one of the layout's arms, and for some of one.
  const ArmSums& sums(int arm) const { return sums_[arm]; }
  ArmSums sums_over(const std::vector<int>& reporters) const;
  /// The total w of the reporters, which is the statistic that tests a direction.
  Lanes reporting_statistic() const;

 private:
  /// Returns the total |w| of the treated and of the controls, before either is scaled up.
  std::array<Lanes, 2> weigh_units(const Batch& batch);

  const Layout& layout_;
  std::vector<Contrast> contrasts_;
  const ContrastSums& fit_;
  std::vector<Lanes> coefficients_;
  std::vector<Lanes> raises_;
  std::vector<Lanes> lowers_;
  std::vector<ArmSums> sums_;
};

}  // namespace arate::design
