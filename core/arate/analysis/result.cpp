#include "arate/analysis/result.h"

#include <algorithm>
#include <cmath>

#include "arate/analysis/scales.h"
#include "arate/methods/component.h"
#include "arate/methods/unit_data.h"
#include "arate/stats/holm.h"
#include "arate/stats/moments.h"

namespace arate {
namespace {

void describe_controls(OutcomeResult& outcome) {
  const UnitData units(outcome);
  const TrialDesign& design = units.design();
  const std::vector<double>& values = units.outcomes().values;
  const auto mean_of = [&](auto term) {
    double sum = 0;
    double mass = 0;
    for (std::size_t unit = 0; unit < values.size(); ++unit) {
      if (design.treated[unit] || std::isnan(values[unit])) continue;
      const double weight = design.weights.empty() ? 1 : design.weights[unit];
      sum += weight * term(values[unit]);
      mass += weight;
    }
    return sum / mass;
  };
  if (outcome.trial().control.outcomes.empty()) return;
  const double origin = outcome.trial().control.outcomes[0];
  const double mean = origin + mean_of([&](double value) { return value - origin; });
  outcome.control_mean = mean;
  outcome.control_spread = std::sqrt(mean_of([&](double value) { return square(value - mean); }));
}

/// Empty until its verdict is known.
std::optional<OutcomeResult> assemble_comparison(const Study& study, int index,
                                                 const Parts& parts) {
  OutcomeResult outcome{study.comparison(index), index};
  const std::vector<const Component*> components = components_for(outcome.settings());
  std::vector<Parts> own(components.size());
  for (std::size_t at = 0; at < study.jobs.size(); ++at) {
    const Job& job = study.jobs[at];
    if (job.comparison != index) continue;
    if (job.stage == Stage::verdict && !parts.at(at)) return std::nullopt;
    Parts& list = own[job.component];
    list.resize(std::max<std::size_t>(list.size(), job.number + 1));
    list[job.number] = parts.at(at);
  }
  for (std::size_t at = 0; at < components.size(); ++at) components[at]->assemble(own[at], outcome);
  if (outcome.test.worst_p && outcome.test.plan.draws > 0) {
    const double p = outcome.test.worst_p->lower;
    outcome.monte_carlo_error = std::sqrt(p * (outcome.facts.sides - p) / outcome.test.plan.draws);
  }
  describe_controls(outcome);
  return outcome;
}

}  // namespace

bool OutcomeResult::never_varies() const {
  const auto is_constant = [](const Arm& arm) {
    return !arm.outcomes.empty() &&
           std::count(arm.outcomes.begin(), arm.outcomes.end(), arm.outcomes[0]) == arm.reported();
  };
  return !rare_events && is_constant(trial().treated) && is_constant(trial().control);
}

Result assemble(const Study& study, const Parts& parts) {
  Result result{study, {}};
  for (int index = 0; index < static_cast<int>(study.comparisons.size()); ++index) {
    if (auto outcome = assemble_comparison(study, index, parts))
      result.outcomes.push_back(std::move(*outcome));
  }
  // A comparison without a p-value still counts toward the family's size.
  std::vector<double> p_values(result.family(), 1);
  for (std::size_t at = 0; at < result.outcomes.size(); ++at) {
    p_values[at] = result.outcomes[at].test.p_value.value_or(1);
  }
  const std::vector<double> adjusted = holm_adjust(p_values);
  for (std::size_t at = 0; at < result.outcomes.size() && adjusted.size() > 1; ++at) {
    if (result.outcomes[at].test.p_value) result.outcomes[at].holm_p_value = adjusted[at];
  }
  choose_scales(result);
  return result;
}

}  // namespace arate
