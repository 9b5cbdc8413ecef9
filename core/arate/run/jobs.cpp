#include <algorithm>
#include <chrono>

#include "arate/analysis/names.h"
#include "arate/run/steps.h"

namespace arate {
namespace {

const Component& component_of(const Study& study, const Job& job) {
  return *components_for(study.settings).at(job.component);
}

/// Even a job that stops at once must first lay out its trial, and hundreds of those add up. The
/// first comparison is always begun, so that there can be a result.
std::optional<Ending> cause_to_skip(const Study& study, const Job& job, const JobContext& context) {
  if (job.comparison == 0 && job.stage == Stage::verdict) return std::nullopt;
  if (context.is_cancelled) return Ending::cancelled;
  if (study.time_left && clock_seconds() > study.time_left->last_start) return Ending::time_limit;
  return std::nullopt;
}

}  // namespace

Part run_job(const Study& study, int job, const JobContext& context) {
  const Job& own = study.jobs.at(job);
  if (const std::optional<Ending> cause = cause_to_skip(study, own, context)) {
    // No packed part reads as a word.
    return own.stage == Stage::verdict ? Part(name(*cause))
                                       : component_of(study, own).not_begun(own, *cause);
  }
  const Comparison comparison = study.comparison(own.comparison);
  Task task{own.number, comparison.options(), context.with_plots, context.monitor};
  if (study.time_left) {
    const int rounds = (static_cast<int>(study.jobs.size()) - 1) / context.workers + 1;
    task.options.time_limit = study.time_left->seconds / rounds;
    task.time_to_begin =
        std::max(*task.options.time_limit, study.time_left->last_start - clock_seconds());
  }
  try {
    return component_of(study, own).run(comparison, task);
  } catch (const NotBegun& stop) {
    return Part(name(stop.cause));
  }
}

JobStatus status_of(const Study& study, int job, const Progress& progress) {
  const Job& own = study.jobs.at(job);
  return component_of(study, own).status(own, progress);
}

std::optional<Ending> cause_not_begun(const Part& part) {
  for (const Ending cause : {Ending::time_limit, Ending::cancelled}) {
    if (part == name(cause)) return cause;
  }
  return std::nullopt;
}

std::string not_begun_text(Ending cause) {
  return interruption_text(cause) + std::string(" before this comparison was begun.");
}

double clock_seconds() {
  return std::chrono::duration<double>(std::chrono::system_clock::now().time_since_epoch()).count();
}

}  // namespace arate
