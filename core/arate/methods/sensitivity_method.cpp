#include "arate/methods/sensitivity_method.h"

#include <fmt/format.h>

#include "arate/analysis/packing.h"
#include "arate/design/laid_out.h"
#include "arate/methods/unit_data.h"
#include "arate/report/numbers.h"
#include "arate/sensitivity/analyses.h"

namespace arate {
namespace {

/// Or why there is none.
using Found = std::variant<Sensitivity, std::string>;

/// Of a job that finds both.
constexpr double kIntervalShare = 0.6;

template <typename Analyse>
Part part_from(const Supervisor& supervisor, Analyse analyse) {
  try {
    return pack(Found(analyse()));
  } catch (const InputError& error) {
    // The verdict does not rest on it.
    return pack(Found(std::string(error.what())));
  } catch (const design::Stopped&) {
    return pack(Found(
        fmt::format("{} before it was finished.", interruption_text(*supervisor.interruption()))));
  }
}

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
  Supervisor supervisor(task.options.time_limit, task.monitor);
  return part_from(supervisor, [&] {
    return design::sensitivity_of(units.design(), units.outcomes(), task.options,
                                  range_for(comparison), supervisor, supervisor);
  });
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

std::vector<Stage> IntervalAndSensitivity::jobs_for(const Comparison& comparison) const {
  SensitivityMethod::jobs_for(comparison);
  return interval_.jobs_for(comparison);
}

Part IntervalAndSensitivity::run(const Comparison& comparison, const Task& task) const {
  const UnitData units(comparison);
  const TestOptions& options = task.options;
  Supervisor supervisor(options.time_limit, task.monitor);
  try {
    const design::Layout layout =
        design::checked_layout(units.design(), units.outcomes(), options, supervisor);
    const auto ranker = ranker_for_searches(layout, options);
    const Part ends = pack(find_ends(layout, ranker.get(), {Side::lower, Side::upper}, options,
                                     supervisor, kIntervalShare));
    return pack(std::pair(ends, part_from(supervisor, [&] {
                            return sensitivity_of(units.design(), units.outcomes(), layout,
                                                  ranker.get(), options, range_for(comparison),
                                                  supervisor, kIntervalShare);
                          })));
  } catch (const design::Stopped&) {
    return not_begun({}, *supervisor.interruption());
  }
}

Part IntervalAndSensitivity::not_begun(const Job& job, Ending cause) const {
  return pack(std::pair(interval_.not_begun(job, cause), SensitivityMethod::not_begun(job, cause)));
}

JobStatus IntervalAndSensitivity::status(const Job& job, const Progress& progress) const {
  return progress.fraction < kIntervalShare ? interval_.status(job, progress)
                                            : SensitivityMethod::status(job, progress);
}

void IntervalAndSensitivity::assemble(const Comparison& comparison, const Parts& parts,
                                      OutcomeResult& outcome, Json& plots) const {
  if (!parts.at(0)) return;
  const auto [ends, found] = unpack<std::pair<Part, Part>>(*parts[0]);
  interval_.assemble(comparison, {ends}, outcome, plots);
  SensitivityMethod::assemble(comparison, {found}, outcome, plots);
}

}  // namespace arate
