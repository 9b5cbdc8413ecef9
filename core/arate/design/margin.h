#pragma once

#include <vector>

#include "arate/design/weights.h"

namespace arate::design {

/// A one-sided hypothesis under one direction of reporting.
struct Hypothesis {
  double null_effect = 0;
  /// `greater` or `less`.
  Alternative side = Alternative::greater;
  /// `raises` or `lowers`.
  Direction direction = Direction::raises;
};

/// The statistic of the exact part: the largest margin M over the cuts and the baseline's slopes.
class Margin {
 public:
  /// `real` holds the weights of the real assignment.
  Margin(const Layout& layout, const Hypothesis& hypothesis, const Weights& real);

  double observed() const { return observed_; }
  /// A bound ties with or passes the observed margin when it is at least this.
  double threshold() const { return observed_ - tolerance_; }
  /// For each lane, no less than the margin that its assignment would have shown, whoever the
  /// always-reporters are. May be infinite.
  Lanes bound(const Weights& weights) const;

  /// The number of steps that one margin holds in memory and walks for each batch.
  static double steps_for(const Layout& layout);

 private:
  /// The stretch of cuts from one reporter's value up to the next.
  struct Step {
    double length;
    /// The allowance for noise, kappa, along it.
    double allowance;
    int reporter;
  };
  /// The cuts for one slope. A real control's value is `first_control` above the lowest, plus its
  /// outcome and its baseline, measured from the first control's, times these factors.
  struct Sweep {
    std::vector<Step> steps;
    double first_control;
    double outcome_factor;
    double baseline_factor;
  };

  void add_sweep(const Layout& layout, const Hypothesis& hypothesis, const Weights& real,
                 double slope);
  static Lanes largest(const Sweep& sweep, const DirectedWeights& weights);

  Direction direction_;
  std::vector<Sweep> sweeps_;
  double observed_;
  double tolerance_ = 0;
};

}  // namespace arate::design
