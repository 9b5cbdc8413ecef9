#pragma once

#include "arate/design/margin.h"
#include "arate/design/screen/sketch.h"

namespace arate::design {

/// A Margin's bound from a sketch: the same sweep, over knots in place of reporters.
class RoughMargin {
 public:
  RoughMargin(const Reporters& reporters, const Margin& margin, const Sketcher& sketcher);

  /// `knots` are the sketch's own, or those without the margin's defiers. Raises `slack` to at
  /// least the distance between any slope's result and the margin's bound.
  BySlope bound(const Sketch& sketch, const std::vector<LaneMasses>& knots, Lanes& slack) const;

 private:
  /// From one knot up to the next. Lengths are shares of the sweep's range.
  struct Step {
    int knot;
    /// 1 at a knot of the treated and 0 at one of the controls.
    float treated;
    float length;
    /// The allowance for noise, integrated along it.
    float allowance;
  };
  struct ControlKnot {
    int knot;
    /// Above the lowest knot, as a share of the sweep's range.
    float height;
  };
  struct Sweep {
    std::vector<Step> steps{};
    std::vector<ControlKnot> controls{};
    double range = 0;
    /// The lines of the controls and of the treated, and their ranges.
    std::array<int, 2> lines{};
    std::array<double, 2> line_ranges{};
    /// The sweep's own error is at most `fixed_slack` plus `slack_per_mass` times the group's mass.
    double fixed_slack = 0;
    double slack_per_mass = 0;
  };

  /// `Treated` is the place in LaneMasses of those whom the view takes as treated.
  template <int Treated>
  BySlope bound_as(const Sketch& sketch, const LaneMasses* knots, const Lanes& error,
                   Lanes& slack) const;

  View view_;
  std::vector<Sweep> sweeps_;
};

}  // namespace arate::design
