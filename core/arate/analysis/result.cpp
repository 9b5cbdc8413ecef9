#include "arate/analysis/result.h"

#include <algorithm>
#include <cmath>

#include "arate/inference/holm.h"
#include "arate/solvers/problem.h"

namespace arate {
namespace {

DirectionDetails details_of(const Trial& trial, const Part& part) {
  const Direction direction = *part.job.direction;
  const Arm& trimmed = roles(trial, direction).trimmed;
  DirectionDetails details{direction,    part.test,
                           part.refusal, pretest_p_value(trial, direction, trimmed.reported()),
                           {},           part.distribution};
  if (part.test) {
    for (const int unit : part.test->witness.left_out)
      details.left_out_rows.push_back(trimmed.rows.at(unit));
  }
  return details;
}

OutcomeResult assemble_outcome(const Study& study, int index, const std::vector<Part>& parts) {
  const TestOptions& options = study.settings.test;
  OutcomeResult outcome{&study.data.outcomes[index]};
  outcome.naive = naive_difference(outcome.trial(), options.alpha, options.null_effect);
  outcome.lee = lee_bounds(outcome.trial(), options.alpha);

  std::vector<DirectionResult> tested;
  std::optional<IntervalEnd> lower;
  std::optional<IntervalEnd> upper;
  for (const Part& part : parts) {
    if (part.job.outcome != index) continue;
    if (part.job.direction) outcome.directions.push_back(details_of(outcome.trial(), part));
    if (part.test) tested.push_back(*part.test);
    if (part.end) (part.job.side == Side::lower ? lower : upper) = part.end;
  }
  std::sort(outcome.directions.begin(), outcome.directions.end(),
            [](const auto& a, const auto& b) { return a.direction < b.direction; });
  outcome.test = combine_directions(std::move(tested), options);
  if (lower && upper) outcome.interval = {*lower, *upper};
  if (outcome.test.worst_p && outcome.test.plan.draws > 0) {
    const double p = outcome.test.worst_p->lower;
    outcome.monte_carlo_error = std::sqrt(p * (1 - p) / outcome.test.plan.draws);
  }
  return outcome;
}

}  // namespace

Result assemble(const Study& study, const std::vector<Part>& parts) {
  Result result{study, {}};
  std::vector<double> p_values;
  for (int index = 0; index < static_cast<int>(study.data.outcomes.size()); ++index) {
    result.outcomes.push_back(assemble_outcome(study, index, parts));
    // An outcome without a p-value still counts toward the family's size.
    p_values.push_back(result.outcomes.back().test.p_value.value_or(1));
  }
  const std::vector<double> adjusted = holm_adjust(p_values);
  for (std::size_t index = 0; index < adjusted.size() && adjusted.size() > 1; ++index) {
    if (result.outcomes[index].test.p_value) result.outcomes[index].holm_p_value = adjusted[index];
  }
  return result;
}

}  // namespace arate
