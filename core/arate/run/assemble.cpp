#include <algorithm>
#include <cmath>

#include "arate/estimators/rare_events.h"
#include "arate/methods/unit_data.h"
#include "arate/report/finding.h"
#include "arate/report/plots_json.h"
#include "arate/run/steps.h"
#include "arate/stats/holm.h"
#include "arate/stats/moments.h"
#include "arate/version.h"

namespace arate {
namespace {

void describe_controls(const Comparison& comparison, OutcomeResult& outcome) {
  const UnitData units(comparison);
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
  if (comparison.trial().control.outcomes.empty()) return;
  const double origin = comparison.trial().control.outcomes[0];
  const double mean = origin + mean_of([&](double value) { return value - origin; });
  outcome.control_mean = mean;
  outcome.control_spread = std::sqrt(mean_of([&](double value) { return square(value - mean); }));
}

/// What the data alone say of a comparison.
OutcomeResult summary_of(const Comparison& comparison) {
  const ImportedData& data = comparison.data();
  const auto& [treated, control] = comparison.trial();
  OutcomeResult outcome{.column = {comparison.source().name, comparison.source().label},
                        .labels = comparison.sample->labels,
                        .sample = {data.treated_label, data.control_label, data.rows_left_out,
                                   data.steps, data.step_counts, data.notes, data.warnings},
                        .arms = {{treated.size, treated.reported(), data.treated_flow},
                                 {control.size, control.reported(), data.control_flow}},
                        .reasons = comparison.source().reasons,
                        .is_constant_in_arms = is_constant(treated) && is_constant(control)};
  for (const DesignDoubt& doubt : data.doubts)
    outcome.sample.doubted_columns.push_back(doubt.column);
  const std::optional<Range> values = two_values_of(treated.outcomes, control.outcomes);
  outcome.scale.in_percent = values && values->lower == 0 && values->upper == 1;
  describe_controls(comparison, outcome);
  return outcome;
}

/// A comparison's parts, by component.
struct GatheredParts {
  std::vector<Parts> by_component{};
  bool lacks_verdict = false;
  std::optional<Ending> not_begun{};
};

std::vector<GatheredParts> gather(const Study& study, const Parts& parts) {
  std::vector<GatheredParts> all(study.comparisons.size(),
                                 {std::vector<Parts>(components_for(study.settings).size())});
  for (std::size_t at = 0; at < study.jobs.size(); ++at) {
    const Job& job = study.jobs[at];
    GatheredParts& own = all[job.comparison];
    Parts& list = own.by_component[job.component];
    list.resize(std::max<std::size_t>(list.size(), job.number + 1));
    list[job.number] = parts.at(at);
    if (job.stage != Stage::verdict) continue;
    own.lacks_verdict = own.lacks_verdict || !parts[at];
    if (parts[at] && !own.not_begun) own.not_begun = cause_not_begun(*parts[at]);
  }
  return all;
}

void add_found(const Study& study, const Comparison& comparison, const GatheredParts& parts,
               OutcomeResult& outcome, Json& plots) {
  const std::vector<const Component*> components = components_for(study.settings);
  for (std::size_t at = 0; at < components.size(); ++at)
    components[at]->assemble(comparison, parts.by_component[at], outcome, plots);
  outcome.facts = std::make_shared<TestFacts>(
      test_for(study.settings).facts_of(outcome, std::string(version())));
  if (outcome.test.worst_p && outcome.test.plan.draws > 0) {
    const double p = outcome.test.worst_p->lower;
    outcome.monte_carlo_error = std::sqrt(p * (outcome.facts->sides - p) / outcome.test.plan.draws);
  }
  outcome.advice =
      advice_for(*comparison.sample, outcome, study.comparisons.size() + study.unmade.size());
}

void adjust_for_family(Result& result) {
  // A comparison without a p-value still counts toward the family's size.
  std::vector<double> p_values(result.family(), 1);
  for (std::size_t at = 0; at < result.outcomes.size(); ++at) {
    p_values[at] = result.outcomes[at].test.p_value.value_or(1);
  }
  const std::vector<double> adjusted = holm_adjust(p_values);
  for (std::size_t at = 0; at < result.outcomes.size() && adjusted.size() > 1; ++at) {
    if (result.outcomes[at].test.p_value) result.outcomes[at].holm_p_value = adjusted[at];
  }
}

}  // namespace

Result assemble(const Study& study, const Parts& parts, std::vector<Json>* plots) {
  Result result{.has_several_samples = study.samples.size() > 1,
                .version = std::string(version()),
                .sha256 = study.sha256,
                .roster_sha256 = study.roster_sha256};
  const auto settings = std::make_shared<const Settings>(study.settings);
  const std::vector<GatheredParts> gathered = gather(study, parts);
  auto unmade = study.unmade.begin();
  for (int index = 0;; ++index) {
    const int position = static_cast<int>(result.outcomes.size() + result.pending);
    for (; unmade != study.unmade.end() && unmade->after <= index; ++unmade)
      result.unmade.emplace_back(*unmade).after = position;
    if (index == static_cast<int>(gathered.size())) break;

    const Comparison comparison = study.comparison(index);
    if (const std::optional<Ending> cause = gathered[index].not_begun) {
      result.unmade.push_back({comparison.sample->labels,
                               {comparison.source().name, comparison.source().label},
                               not_begun_text(*cause),
                               position,
                               true});
    } else if (gathered[index].lacks_verdict) {
      ++result.pending;
    } else {
      OutcomeResult& outcome = result.outcomes.emplace_back(summary_of(comparison));
      outcome.position = position;
      outcome.shared_settings = settings;
      Json drawn = Json::object();
      add_found(study, comparison, gathered[index], outcome, drawn);
      if (plots == nullptr) continue;
      drawn["outcomes"] = report::outcomes_plot(comparison.trial(), nullptr);
      plots->push_back(std::move(drawn));
    }
  }
  if (result.outcomes.empty()) {
    if (gathered[0].not_begun == Ending::cancelled) throw Cancelled();
    throw InputError("The time limit was reached before there was any result. Allow more time.",
                     {"time_limit"});
  }
  adjust_for_family(result);
  report::conclude(result);
  return result;
}

}  // namespace arate
