#include "arate/methods/design/method.h"

#include <cmath>

#include "arate/analysis/packing.h"
#include "arate/methods/unit_data.h"

namespace arate {
namespace {

/// Each share sorts the units again, so a short test is not worth dividing.
int shares_for(const Comparison& comparison) {
  const auto& [treated, control] = comparison.trial();
  const double work =
      (static_cast<double>(treated.size) + control.size) * comparison.options().draws;
  return work < 2e6 ? 1 : work < 5e7 ? 2 : work < 5e8 ? 4 : 8;
}

BaselineMeans baseline_means(const TrialDesign& units, const UnitOutcomes& outcomes, bool treated) {
  const auto mean = [&](bool reported) {
    double sum = 0;
    double mass = 0;
    for (std::size_t unit = 0; unit < outcomes.baseline.size(); ++unit) {
      if (units.treated[unit] != treated || std::isnan(outcomes.values[unit]) == reported ||
          std::isnan(outcomes.baseline[unit])) {
        continue;
      }
      const double weight = units.weights.empty() ? 1 : units.weights[unit];
      sum += weight * outcomes.baseline[unit];
      mass += weight;
    }
    return mass > 0 ? std::optional(sum / mass) : std::nullopt;
  };
  return {mean(true), mean(false)};
}

Json design_fields(const DesignResult& design, const ImportedDesign& data) {
  return {{"lee",
           {{"p_value", design.large_sample.p_value},
            {"degrees_of_freedom", design.large_sample.degrees_of_freedom}}},
          {"design",
           {{"blocks", design.blocks},
            {"clusters", design.clusters},
            {"groups", data.groups},
            {"assignments", design.assignments},
            {"smallest_p_value", design.smallest_p_value},
            {"baseline_slope", design.large_sample.baseline_slope},
            {"zero_weight_rows", data.zero_weight_rows},
            {"one_arm_block_rows", data.one_arm_block_rows}}}};
}

}  // namespace

std::vector<Stage> DesignMethod::plan(const Comparison& comparison) const {
  const UnitData units(comparison);
  plan_design_test(units.design(), units.outcomes(), comparison.options());
  std::vector<Stage> stages(shares_for(comparison), Stage::verdict);
  return stages;
}

Part DesignMethod::run(const Comparison& comparison, const Task& task) const {
  const UnitData units(comparison);
  return pack(count_design_share(units.design(), units.outcomes(), task.options,
                                 {task.number, shares_for(comparison), task.with_plots},
                                 task.monitor));
}

JobStatus DesignMethod::status(const Job& /*job*/, const Progress& /*progress*/) const {
  return {"Ranking the trial among its assignments"};
}

void DesignMethod::assemble(const Parts& parts, OutcomeResult& outcome) const {
  std::vector<DesignCounts> counts;
  for (const std::optional<Part>& part : parts)
    counts.push_back(unpack<DesignCounts>(part.value()));
  const UnitData units(outcome);
  const DesignResult design =
      combine_design_counts(units.design(), units.outcomes(), outcome.options(), counts);
  outcome.test = design.test;
  outcome.lee = design.large_sample.lee;
  outcome.lee_p_value = design.large_sample.p_value;
  outcome.naive = design.large_sample.naive;
  outcome.reporting = design.reporting;
  if (!units.outcomes().baseline.empty()) {
    outcome.baseline_means = {baseline_means(units.design(), units.outcomes(), true),
                              baseline_means(units.design(), units.outcomes(), false)};
  }
  for (const DirectionResult& test : design.test.directions) {
    outcome.directions.push_back({test.direction, test});
  }
  outcome.facts = facts_of(design, outcome);
  outcome.advice = advice_on(design, outcome);
  outcome.fields = design_fields(design, outcome.data().design);
  if (design.margins && !design.margins->bounds.empty()) {
    outcome.plots["margins"] = plot_of(*design.margins);
  }
}

IntervalEnd DesignMethod::find_end(const Comparison& comparison, Side side, const Task& task) {
  const UnitData units(comparison);
  return find_design_interval_end(units.design(), units.outcomes(), side, task.options,
                                  task.monitor);
}

}  // namespace arate
