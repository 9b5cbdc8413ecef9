#include "arate/methods/interval_method.h"

#include <fmt/format.h>

#include <cmath>

#include "arate/analysis/packing.h"

namespace arate {

std::vector<Stage> IntervalMethod::jobs_for(const Comparison& comparison) const {
  if (check_ != nullptr) check_(comparison);
  std::vector<Stage> stages(jobs_, Stage::interval);
  return stages;
}

Part IntervalMethod::run(const Comparison& comparison, const Task& task) const {
  return pack(find_ends_(comparison, task));
}

Part IntervalMethod::not_begun(const Job& job, Ending cause) const {
  std::vector<IntervalEnd> ends;
  if (job.number == 0) ends.push_back({.value = -HUGE_VAL, .ending = cause});
  if (job.number == jobs_ - 1) ends.push_back({.value = HUGE_VAL, .ending = cause});
  return pack(ends);
}

JobStatus IntervalMethod::status(const Job& job, const Progress& progress) const {
  // The ends are round numbers, already rounded outward.
  const double end = job.number == 0 ? progress.interval_lower : progress.interval_upper;
  return {"Finding the confidence interval",
          std::isinf(end) ? ""
                          : fmt::format("Effects {} {} are rejected.",
                                        job.number == 0 ? "below" : "above", end)};
}

void IntervalMethod::assemble(const Comparison& /*comparison*/, const Parts& parts,
                              OutcomeResult& outcome, Json& /*plots*/) const {
  std::vector<IntervalEnd> ends;
  for (const std::optional<Part>& part : parts) {
    if (!part) return;
    for (const IntervalEnd& end : unpack<std::vector<IntervalEnd>>(*part)) ends.push_back(end);
  }
  Interval& interval = outcome.interval.emplace(Interval{ends.at(0), ends.at(1)});
  if (!outcome.rare_events || interval.empty()) return;
  interval.lower.value = std::min(interval.lower.value, outcome.rare_events->lower);
  interval.upper.value = std::max(interval.upper.value, outcome.rare_events->upper);
}

}  // namespace arate
