#include "arate/methods/interval_method.h"

#include <fmt/format.h>

#include <cmath>

#include "arate/analysis/packing.h"

namespace arate {

std::vector<Stage> IntervalMethod::plan(const Comparison& comparison) const {
  if (check_ != nullptr) check_(comparison);
  return {Stage::interval, Stage::interval};
}

Part IntervalMethod::run(const Comparison& comparison, const Task& task) const {
  return pack(find_end_(comparison, task.number == 0 ? Side::lower : Side::upper, task));
}

JobStatus IntervalMethod::status(const Job& job, const Progress& progress) const {
  // The ends are round numbers, already rounded outward.
  const double end = job.number == 0 ? progress.interval_lower : progress.interval_upper;
  return {"Finding the confidence interval",
          std::isinf(end) ? ""
                          : fmt::format("Effects {} {} are rejected.",
                                        job.number == 0 ? "below" : "above", end)};
}

void IntervalMethod::assemble(const Parts& parts, OutcomeResult& outcome) const {
  if (!parts[0] || !parts[1]) return;
  outcome.interval = {unpack<IntervalEnd>(*parts[0]), unpack<IntervalEnd>(*parts[1])};
}

}  // namespace arate
