#include "arate/analysis/jobs.h"

#include "arate/methods/component.h"

namespace arate {
namespace {

const Component& component_of(const Study& study, const Job& job) {
  return *components_for(study.comparison(job.comparison).settings()).at(job.component);
}

}  // namespace

Part run_job(const Study& study, int job, const JobContext& context) {
  const Job& own = study.jobs.at(job);
  const Comparison comparison = study.comparison(own.comparison);
  Task task{own.number, comparison.options(), context.with_plots, context.monitor};
  if (task.options.time_limit) {
    const int rounds = (static_cast<int>(study.jobs.size()) - 1) / context.workers + 1;
    *task.options.time_limit /= rounds;
  }
  return component_of(study, own).run(comparison, task);
}

JobStatus status_of(const Study& study, int job, const Progress& progress) {
  const Job& own = study.jobs.at(job);
  return component_of(study, own).status(own, progress);
}

}  // namespace arate
