#include "arate/methods/sensitivity_method.h"

#include <fmt/format.h>

#include "arate/analysis/packing.h"
#include "arate/methods/unit_data.h"
#include "arate/report/numbers.h"

namespace arate {
namespace {

/// Or why there is none.
using Found = std::variant<Sensitivity, std::string>;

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

/// With rare events the large-sample errors are too small, so each interval reaches at least as far
/// beyond its bounds as the verdict's must.
void allow_for_rare_events(const OutcomeResult& outcome, Sensitivity& sensitivity) {
  const Range reach{outcome.lee->bounds.lower - outcome.rare_events->lower,
                    outcome.rare_events->upper - outcome.lee->bounds.upper};
  const auto widen = [&](Range bounds, Range& interval) {
    interval = {std::min(interval.lower, bounds.lower - reach.lower),
                std::max(interval.upper, bounds.upper + reach.upper)};
  };
  for (std::vector<BoundsAt>* points : {&sensitivity.defiers, &sensitivity.shifts}) {
    for (BoundsAt& point : *points) widen(point.bounds.lee.bounds, *point.bounds.lee.interval);
  }
  widen(sensitivity.extremes.lee.bounds, *sensitivity.extremes.lee.interval);
  sensitivity.tipping_point.reset();
  const double null_effect = outcome.options().null_effect;
  if (null_effect != 0 && outcome.rare_events->holds(null_effect)) sensitivity.breakdown.reset();
}

}  // namespace

std::vector<Stage> SensitivityMethod::jobs_for(const Comparison& comparison) const {
  if (const std::optional<Range> range = range_for(comparison)) {
    validate_range(*range, comparison.trial().treated.outcomes);
    validate_range(*range, comparison.trial().control.outcomes);
  }
  if (!is_large_enough(comparison.trial())) return {};
  return {Stage::sensitivity};
}

Part SensitivityMethod::run(const Comparison& comparison, const Task& task) const {
  const UnitData units(comparison);
  try {
    return pack(Found(analyse_sensitivity(units.design(), units.outcomes(), task.options,
                                          range_for(comparison), task.monitor)));
  } catch (const InputError& error) {
    // The verdict does not rest on it.
    return pack(Found(std::string(error.what())));
  }
}

Part SensitivityMethod::not_begun(const Job& /*job*/, Ending cause) const {
  return pack(Found(fmt::format("{} before it was begun.", interruption_text(cause))));
}

JobStatus SensitivityMethod::status(const Job& /*job*/, const Progress& /*progress*/) const {
  return {"Trying other assumptions about dropout"};
}

void SensitivityMethod::assemble(const Comparison& /*comparison*/, const Parts& parts,
                                 OutcomeResult& outcome, Json& /*plots*/) const {
  constexpr double kSmallChance = 0.05;
  if (parts.empty() || !parts[0]) return;
  const auto found = unpack<Found>(*parts[0]);
  if (const auto* refusal = std::get_if<std::string>(&found)) {
    outcome.advice.push_back({"no-sensitivity", "There is no sensitivity analysis. " + *refusal});
    return;
  }
  Sensitivity& sensitivity = outcome.sensitivity.emplace(std::get<Sensitivity>(found));
  if (outcome.rare_events) allow_for_rare_events(outcome, sensitivity);
  if (outcome.never_varies()) sensitivity.tipping_point.reset();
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
