#include "arate/sensitivity/sensitivity.h"

#include <fmt/format.h>

#include <cmath>

#include "arate/error.h"
#include "arate/sensitivity/parts.h"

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

Sensitivity analyse_sensitivity(const TrialDesign& design, const UnitOutcomes& outcomes,
                                const TestOptions& given, std::optional<Range> range,
                                const Monitor& monitor) {
  if (range) validate_range(*range, outcomes.values);
  TestOptions options = given;
  options.solver = TestOptions().solver;
  options.statistic = TestOptions().statistic;
  options.defiers.reset();
  Supervisor supervisor(options.time_limit, monitor);
  const design::Layout layout = design::checked_layout(design, outcomes, options);
  // The paper's test can list far more assignments than the design test.
  if (options.sampling == Sampling::exact && count_assignments(layout.blocks) > kMostDraws) {
    options.sampling = Sampling::automatic;
  }

  Sensitivity sensitivity;
  add_everyone(layout, options, range, sensitivity);
  std::vector<std::vector<double>> covariates;
  covariates.reserve(design.covariates.size() + 1);
  for (const auto& column : design.covariates) covariates.push_back(layout.reordered(column));
  if (!outcomes.baseline.empty()) covariates.push_back(layout.reordered(outcomes.baseline));
  if (!covariates.empty()) sensitivity.weighted = weighted_difference(layout, covariates, options);
  if (design.groups.empty()) add_defiers(layout, options, supervisor, sensitivity);
  sensitivity.ending = supervisor.interruption().value_or(Ending::finished);
  return sensitivity;
}

}  // namespace arate
