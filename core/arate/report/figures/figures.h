#pragma once

#include <string>
#include <vector>

#include "arate/report/flow.h"
#include "arate/result.h"

// The report's figures, as SVG.
namespace arate::report {

/// One line of a figure of intervals.
struct IntervalLine {
  std::string label;
  /// Its ends are equal for a single estimate.
  std::optional<Range> estimate{};
  std::optional<Range> interval{};
  /// The interval in the outcome's own units.
  std::string text{};
  bool stands_out = false;
};

/// Each comparison's bounds and interval in control standard deviations, in the result's order. One
/// whose controls do not vary has neither.
std::vector<IntervalLine> forest_lines(const Result& result);

std::string forest_figure(const Result& result);
/// These two need the sensitivity analysis, and the second its bounds for defiers.
std::string assumptions_figure(const OutcomeResult& outcome);
std::string defiers_figure(const OutcomeResult& outcome);
std::string flow_figure(const Flow& flow);

/// "Effect on reading (percentage points)".
std::string effect_axis_title(const OutcomeResult& outcome);

}  // namespace arate::report
