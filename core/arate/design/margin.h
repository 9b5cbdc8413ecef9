#pragma once

#include <vector>

#include "arate/design/reporters.h"
#include "arate/design/weights.h"

namespace arate::design {

/// One group's data as a one-sided hypothesis sees them under one direction, in which treatment
/// raises reporting and the effect is greater than the null.
struct View {
  /// `side` is `greater` or `less`, and `direction` is `raises` or `lowers`.
  View(int group, Direction direction, Alternative side, double null);

  Direction direction;
  int group;
  /// The layout's arms that play each part.
  int controls;
  int treated;
  /// -1 where the outcomes are negated.
  double sign;
  double null_effect;
};

/// A lane's bound is infinite when its treated reporters have less than this of its controls'
/// weight.
constexpr double kThirdForBound = (1 - 1e-9) / 3;

/// For each of the baseline's slopes.
using BySlope = std::array<Lanes, kSlopes.size()>;

/// One group's largest margin M over the cuts.
class Margin {
 public:
  /// The stretch of cuts from one reporter's value up to the next.
  struct Step {
    double length;
    /// The allowance for noise, kappa, along it.
    double allowance;
    int reporter;
  };
  /// The cuts for one slope.
  struct Sweep {
    std::vector<Step> steps{};
    double lowest_cut = 0;
    double highest_cut = 0;
    /// The value of the control from which ArmSums measures, less the lowest cut.
    double first_control = 0;
    /// The size of the largest numbers that went into the values.
    double magnitude = 0;

    /// The most that it loses to rounding, for each unit of weight, if its values span `range`.
    double rounding(double range) const {
      return 8 * (static_cast<double>(steps.size()) + 8) * kEpsilon * (magnitude + range);
    }
  };

  /// `real` holds the weights of the real assignment. The `defiers`, who are controls in this view,
  /// count as dropouts.
  Margin(const Reporters& reporters, const View& view, const std::vector<int>& defiers,
         const Weights& real);

  const View& view() const { return view_; }
  const std::vector<Sweep>& sweeps() const { return sweeps_; }
  /// The same in every lane.
  const BySlope& observed() const { return observed_; }
  /// A bound that falls short by no more than this is a tie.
  double tolerance() const { return tolerance_; }
  /// For each lane, no less than the margin that its assignment would have shown, whoever the
  /// always-reporters are. May be infinite.
  BySlope bound(const Weights& weights) const;

 private:
  ArmSums control_sums(const Weights& weights) const;
  Lanes largest(const Sweep& sweep, int slope, const Weights& weights,
                const ArmSums& controls) const;

  View view_;
  /// The controls who are not defiers; empty if there are no defiers.
  std::vector<int> remaining_;
  std::vector<Sweep> sweeps_;
  BySlope observed_;
  double tolerance_ = 0;
};

}  // namespace arate::design
