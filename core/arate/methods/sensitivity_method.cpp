#include "arate/methods/sensitivity_method.h"

#include <fmt/format.h>

#include "arate/analysis/packing.h"
#include "arate/methods/unit_data.h"
#include "arate/report/numbers.h"

namespace arate {
namespace {

std::optional<Range> range_for(const Comparison& comparison) {
  const std::vector<Range>& ranges = comparison.settings().ranges;
  if (ranges.empty()) return std::nullopt;
  return ranges.at(ranges.size() == 1 ? 0 : comparison.index);
}

/// The paper's test takes smaller trials than the design test's weights do.
bool is_large_enough(const Trial& trial) {
  return std::min(trial.treated.size, trial.control.size) >= 2 &&
         std::min(trial.treated.reported(), trial.control.reported()) >= 1;
}

}  // namespace

std::vector<Stage> SensitivityMethod::plan(const Comparison& comparison) const {
  if (const std::optional<Range> range = range_for(comparison)) {
    validate_range(*range, comparison.trial().treated.outcomes);
    validate_range(*range, comparison.trial().control.outcomes);
  }
  if (!is_large_enough(comparison.trial())) return {};
  return {Stage::sensitivity};
}

Part SensitivityMethod::run(const Comparison& comparison, const Task& task) const {
  const UnitData units(comparison);
  return pack(analyse_sensitivity(units.design(), units.outcomes(), task.options,
                                  range_for(comparison), task.monitor));
}

JobStatus SensitivityMethod::status(const Job& /*job*/, const Progress& /*progress*/) const {
  return {"Trying other assumptions about dropout"};
}

void SensitivityMethod::assemble(const Parts& parts, OutcomeResult& outcome) const {
  constexpr double kSmallChance = 0.05;
  if (parts.empty() || !parts[0]) return;
  Sensitivity& sensitivity = outcome.sensitivity.emplace(unpack<Sensitivity>(*parts[0]));
  if (outcome.test.decision != Decision::reject) sensitivity.breakdown.reset();
  const std::optional<WeightedDifference>& weighted = sensitivity.weighted;
  if (weighted && weighted->difference && weighted->least_chance < kSmallChance) {
    outcome.advice.push_back(
        {"small-chance",
         fmt::format("One reporter's fitted chance to report is only {}, so a few units carry the "
                     "estimate with inverse probability weights. The verdict does not use it.",
                     report::percent_text(weighted->least_chance))});
  }
}

}  // namespace arate
