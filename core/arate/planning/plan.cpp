#include "arate/planning/plan.h"

#include <algorithm>
#include <cmath>

#include "arate/planning/formula.h"

namespace arate::planning {
namespace {

Variant variant_at(const Request& request, std::optional<Point> point, double correction) {
  return {request, point, point ? corrected(power_at(request, *point), correction) : 0,
          least_effect(request)};
}

Variant variant_of(const Request& request, double correction) {
  return variant_at(request, solve(request, corrected(request.power, -correction)), correction);
}

/// The arm that reports more keeps its rate.
std::vector<Variant> gap_variants(const Variant& own, double correction) {
  const Arms rates = own.request.reporting;
  const bool lowers = rates.treated < rates.control || own.request.direction == Direction::lowers;
  const double gap = std::abs(rates.treated - rates.control);
  std::vector<Variant> variants;
  const auto add = [&](double other_gap) {
    Request request = own.request;
    double& lower = lowers ? request.reporting.treated : request.reporting.control;
    lower = std::max(rates.treated, rates.control) - other_gap;
    variants.push_back(variant_of(request, correction));
  };
  if (gap > 0) add(0);
  // A wide gap's neighbours may all be hopeless, so show the way down from it.
  const bool wide = gap > 0.055;
  for (int thirds = 1; wide && thirds <= 2; ++thirds) add(std::round(100 * gap * thirds / 3) / 100);
  const int reach = wide ? 1 : 2;
  for (int points = -reach; points <= reach; ++points) {
    if (points == 0) {
      variants.push_back(own);
    } else if (gap + points / 100.0 > 1e-9) {
      add(gap + points / 100.0);
    }
  }
  return variants;
}

std::vector<CurvePoint> curve_of(const TrialPlan& plan) {
  constexpr int kPoints = 40;
  const Request& request = plan.own.request;
  const std::optional<Point> centre = plan.own.point ? plan.own.point : plan.usual;
  std::vector<CurvePoint> curve;
  const auto add = [&](Point point, const Formula& formula) {
    curve.push_back({point, corrected(formula.power(point.size), plan.answer.correction),
                     usual_power(request, point.effect, point.size)});
  };
  if (!centre) return curve;
  if (request.question() == Question::effect) {
    const double most = std::min(1.5 * centre->effect, most_effect(request));
    for (int index = 1; index <= kPoints; ++index) {
      const double effect = most * index / kPoints;
      add({centre->size, effect}, Formula(request, effect));
    }
    return curve;
  }
  const Formula formula(request, centre->effect);
  const int step = size_step(request);
  const double most = (plan.own.point ? 2.0 : 4.0) * centre->size;
  // The points crowd at the small sizes, where the usual calculation's curve may do all its rising.
  for (int index = 1; index <= kPoints; ++index) {
    const double share = static_cast<double>(index) / kPoints;
    const int size = step * static_cast<int>(std::ceil(most * share * share / step));
    if (curve.empty() || size > curve.back().point.size) add({size, centre->effect}, formula);
  }
  return curve;
}

}  // namespace

TrialPlan make_plan(const Request& request, const std::vector<Run>& runs) {
  validate(request);
  TrialPlan plan;
  plan.runs = runs;
  plan.answer = answer_after(request, runs);
  if (plan.answer.next.done > 0) plan.runs.pop_back();
  const double correction = plan.answer.correction;
  plan.own = variant_at(request, plan.answer.point, correction);
  plan.by_formula = solve(request, request.power);
  plan.usual = solve(request, request.power, Calculation::usual);
  if (plan.usual) {
    plan.usual_promises = power_at(request, *plan.usual, Calculation::usual);
    plan.usual_gives = corrected(power_at(request, *plan.usual), correction);
  }
  plan.gaps = gap_variants(plan.own, correction);
  if (request.reporting.treated != request.reporting.control) {
    Request worse = request;
    worse.one_arm_shift += kFurtherShift;
    plan.less_favourable = variant_of(worse, correction);
  }
  plan.curve = curve_of(plan);
  return plan;
}

}  // namespace arate::planning
