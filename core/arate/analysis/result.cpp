#include "arate/analysis/result.h"

#include <cmath>

#include "arate/methods/component.h"
#include "arate/stats/holm.h"

namespace arate {
namespace {

OutcomeResult assemble_comparison(const Study& study, int index, const Parts& parts) {
  OutcomeResult outcome{study.comparison(index)};
  const std::vector<const Component*> components = components_for(outcome.settings());
  std::vector<Parts> own(components.size());
  for (std::size_t at = 0; at < study.jobs.size(); ++at) {
    const Job& job = study.jobs[at];
    if (job.comparison != index) continue;
    Parts& list = own[job.component];
    list.resize(std::max<std::size_t>(list.size(), job.number + 1));
    list[job.number] = parts.at(at);
  }
  for (std::size_t at = 0; at < components.size(); ++at) components[at]->assemble(own[at], outcome);
  if (outcome.test.worst_p && outcome.test.plan.draws > 0) {
    const double p = outcome.test.worst_p->lower;
    outcome.monte_carlo_error = std::sqrt(p * (outcome.facts.sides - p) / outcome.test.plan.draws);
  }
  return outcome;
}

}  // namespace

Result assemble(const Study& study, const Parts& parts) {
  Result result{study, {}};
  std::vector<double> p_values;
  for (int index = 0; index < static_cast<int>(study.comparisons.size()); ++index) {
    result.outcomes.push_back(assemble_comparison(study, index, parts));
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
