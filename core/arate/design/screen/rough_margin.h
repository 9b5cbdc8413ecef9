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
  /// From one knot up to the next. Lengths and heights are shares of the sweep's range.
  struct Step {
    int knot;
    /// 1 at a knot of the treated and 0 at one of the controls.
    float treated;
    /// Above the lowest knot.
    float height;
    float length;
    /// The allowance for noise, integrated along it.
    float allowance;
  };
  struct Sweep {
    std::vector<Step> steps{};
    double range = 0;
    /// The lines of the controls and of the treated, and their ranges.
    std::array<int, 2> lines{};
    std::array<double, 2> line_ranges{};
    /// The sweep's own error is at most `fixed_slack` plus `slack_per_mass` times the group's mass.
    double fixed_slack = 0;
    double slack_per_mass = 0;
  };

  View view_;
  std::vector<Sweep> sweeps_;
};

}  // namespace arate::design
