#pragma once

#include <vector>

#include "arate/design/assignments.h"

namespace arate::design {

/// Every unit's weight w under the real assignment: positive for the treated, with equal totals in
/// the two arms. A unit keeps at least `floor` of its unadjusted weight.
std::vector<double> real_weights(const Layout& layout, double floor);

/// What the margin needs of a batch's weights w, under one direction. Under `lowers` the arms are
/// swapped, so "treated" and "control" here are as the direction has them.
struct DirectedWeights {
  /// For each reporter, w; but 0 for one that is a control both really and in the lane.
  std::vector<Lanes> pulls;
  /// Over those left at 0: the total |w|, and of |w| times the outcome and times the baseline, each
  /// measured from the first real control's.
  Lanes uncapped_mass;
  Lanes uncapped_outcomes;
  Lanes uncapped_baselines;
  /// The total |w| of the lane's reporters in each arm.
  Lanes treated_mass;
  Lanes control_mass;
};

/// Computes w, with the layout's floor, afresh for each batch of assignments.
class Weights {
 public:
  /// The layout must outlive it.
  explicit Weights(const Layout& layout);

  void compute(const Batch& batch);

  const DirectedWeights& under(Direction direction) const {
    return direction == Direction::raises ? raises_ : lowers_;
  }
  /// The total w of the reporters, which is the statistic that tests a direction.
  Lanes reporting_statistic() const { return raises_.treated_mass - raises_.control_mass; }

 private:
  /// With sign = 1 for a treated cluster and -1 for a control, |h| = middle + sign * lean.
  struct Contrast {
    double middle;
    double lean;
  };

  void fit_contrasts(const Batch& batch);
  /// Returns the total |w| of the treated and of the controls, before either is scaled up.
  std::array<Lanes, 2> weigh_units(const Batch& batch);
  void split(int begin, int end, const Lanes& own_scale, const Lanes& other_scale, double sign,
             DirectedWeights& as_control, DirectedWeights& as_treated);

  const Layout& layout_;
  std::vector<Contrast> contrasts_;
  /// The fit's coefficients are `offsets_` plus, over clusters, sign times `loadings_`.
  std::vector<double> offsets_;
  std::vector<double> loadings_;
  std::vector<Lanes> coefficients_;
  /// Each byte of a batch as signs.
  std::vector<Lanes> signs_;
  DirectedWeights raises_;
  DirectedWeights lowers_;
};

}  // namespace arate::design
