#pragma once

#include <optional>
#include <vector>

#include "arate/planning/confirm.h"

namespace arate::planning {

/// The answer under other assumptions.
struct Variant {
  Request request{};
  std::optional<Point> point{};
  /// At `point`.
  double power = 0;
  std::optional<double> least_effect{};
};

struct CurvePoint {
  Point point{};
  double power = 0;
  double usual_power = 0;
};

/// All that is shown of a plan. Powers are the formula's, with the simulations' correction.
struct TrialPlan {
  Variant own{};
  /// Those that have ended.
  std::vector<Run> runs{};
  Answer answer{};
  /// What the formula alone, and the usual calculation, answer.
  std::optional<Point> by_formula{};
  std::optional<Point> usual{};
  /// At `usual`: the power that the usual calculation promises, and the planned test's.
  double usual_promises = 0;
  double usual_gives = 0;
  /// With the gap in reporting closed, narrowed, as it is, and widened.
  std::vector<Variant> gaps{};
  /// If those who report in one arm only lean kFurtherShift further against the effect.
  std::optional<Variant> less_favourable{};
  /// Over effects when the effect is sought, and otherwise over sizes.
  std::vector<CurvePoint> curve{};
};

constexpr double kFurtherShift = 0.5;

/// The plan after the runs that have been made so far, which may be none.
TrialPlan make_plan(const Request& request, const std::vector<Run>& runs);

}  // namespace arate::planning
