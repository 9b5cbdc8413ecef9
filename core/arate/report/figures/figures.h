#pragma once

#include <string>
#include <vector>

#include "arate/report/figures/svg.h"
#include "arate/report/flow.h"
#include "arate/result.h"

// The figures of the report and of the page, as SVG. Each is laid out for the width that is asked.
namespace arate::report {

constexpr double kPrintedWidth = 680;

/// One line of a figure of intervals.
struct IntervalLine {
  /// At the left and at the right, each with fainter words under it.
  std::string label;
  std::string detail{};
  std::string text{};
  std::string aside{};
  /// Its ends are equal for a single estimate.
  std::optional<Range> estimate{};
  std::optional<Range> interval{};
  Ink ink = Svg::kGrey;
  bool stands_out = false;
  /// It may run off the scale, so as not to crush the other lines.
  bool may_overrun = false;
};

/// Lines on one axis: each has an interval, and a bar or a dot for its bounds or estimate.
struct IntervalsFigure {
  std::string axis_title;
  double null_effect = 0;
  std::vector<IntervalLine> lines{};

  std::string svg(double width = kPrintedWidth) const;
};

/// Each comparison's bounds and interval in control standard deviations, in the result's order. One
/// whose controls do not vary has neither.
IntervalsFigure forest_figure(const Result& result);
/// The naive difference, Lee's bounds and the test's interval.
IntervalsFigure effect_figure(const OutcomeResult& outcome);
IntervalsFigure assumptions_figure(const OutcomeResult& outcome);

/// Needs the sensitivity analysis, with its bounds for defiers.
std::string defiers_figure(const OutcomeResult& outcome, double width = kPrintedWidth);
std::string flow_figure(const Flow& flow, double width = kPrintedWidth);

/// "Effect on reading (percentage points)".
std::string effect_axis_title(const OutcomeResult& outcome);

}  // namespace arate::report
