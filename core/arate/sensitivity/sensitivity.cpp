#include "arate/sensitivity/sensitivity.h"

#include <fmt/format.h>

#include <cmath>

#include "arate/error.h"
#include "arate/sensitivity/analyses.h"

namespace arate {

TestedBounds design::tested(const BoundEstimates& bounds, const TestOptions& options) {
  const BoundsInference inference(bounds.lower, bounds.upper);
  return {with_interval(bounds, options),
          inference.p_value(options.null_effect, options.alternative),
          inference.degrees_of_freedom()};
}

void validate_range(Range range, const std::vector<double>& outcomes) {
  if (!(-kLargestValue <= range.lower && range.lower < range.upper &&
        range.upper <= kLargestValue)) {
    throw InputError(fmt::format("The range of possible outcomes is {} to {}. Give the lowest and "
                                 "then the highest, such as 0,100.",
                                 range.lower, range.upper),
                     {"range"});
  }
  for (const double outcome : outcomes) {
    if (std::isnan(outcome) || range.holds(outcome)) continue;
    throw InputError(fmt::format("The range of possible outcomes is {} to {}, but one outcome is "
                                 "{}. Widen the range, or name that value as a missing code.",
                                 range.lower, range.upper, outcome),
                     {"range", "missing"});
  }
}

Sensitivity design::sensitivity_of(const TrialDesign& design, const UnitOutcomes& outcomes,
                                   const Layout& layout, Ranker* ranker, TestOptions options,
                                   std::optional<Range> range, Supervisor& supervisor,
                                   double done) {
  options.defiers.reset();
  Sensitivity sensitivity;
  add_everyone(layout, options, range, sensitivity);
  std::vector<std::vector<double>> covariates;
  covariates.reserve(design.covariates.size() + 1);
  for (const auto& column : design.covariates) covariates.push_back(layout.reordered(column));
  if (!outcomes.baseline.empty()) covariates.push_back(layout.reordered(outcomes.baseline));
  if (!covariates.empty()) sensitivity.weighted = weighted_difference(layout, covariates, options);
  if (design.groups.empty()) add_defiers(layout, ranker, options, supervisor, done, sensitivity);
  sensitivity.ending = supervisor.interruption().value_or(Ending::finished);
  return sensitivity;
}

Sensitivity design::sensitivity_of(const TrialDesign& design, const UnitOutcomes& outcomes,
                                   TestOptions options, std::optional<Range> range,
                                   Supervisor& supervisor, const WorkMeter& meter) {
  options.solver = TestOptions().solver;
  options.statistic = TestOptions().statistic;
  options.defiers.reset();
  const Layout layout = checked_layout(design, outcomes, options, meter);
  // The paper's test can list far more assignments than the design test.
  if (options.sampling == Sampling::exact && count_assignments(layout.blocks) > kMostDraws) {
    options.sampling = Sampling::automatic;
  }
  const auto ranker = design.groups.empty() ? ranker_for_searches(layout, options) : nullptr;
  return sensitivity_of(design, outcomes, layout, ranker.get(), options, range, supervisor, 0);
}

Sensitivity analyse_sensitivity(const TrialDesign& design, const UnitOutcomes& outcomes,
                                const TestOptions& options, std::optional<Range> range,
                                const Monitor& monitor) {
  if (range) validate_range(*range, outcomes.values);
  Supervisor supervisor(options.time_limit, monitor);
  // Its callers count on the bounds, so only the search for the breakdown can be stopped.
  return design::sensitivity_of(design, outcomes, options, range, supervisor, {});
}

}  // namespace arate
