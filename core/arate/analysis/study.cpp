#include "arate/analysis/study.h"

#include "arate/analysis/sha256.h"
#include "arate/inference/plan.h"

namespace arate {

Study open_study(std::string_view bytes, const Settings& settings) {
  Study study{settings, import_trials(bytes, settings.import), sha256(bytes)};
  study.settings.import = study.data.options;
  for (const ImportedOutcome& outcome : study.data.outcomes) {
    try {
      plan_test(outcome.trial, settings.test);
      if (settings.interval) {
        choose_plan(outcome.trial, named_directions(settings.test.direction), settings.test, true);
      }
    } catch (const InputError& error) {
      if (study.data.outcomes.size() == 1) throw;
      throw InputError("For the outcome \"" + outcome.name + "\": " + error.what());
    }
  }
  return study;
}

std::vector<Job> jobs_of(const Study& study) {
  const int outcomes = static_cast<int>(study.data.outcomes.size());
  std::vector<Job> jobs;
  for (int outcome = 0; outcome < outcomes; ++outcome) {
    jobs.insert(jobs.end(), {{outcome, Direction::raises}, {outcome, Direction::lowers}});
  }
  for (int outcome = 0; outcome < outcomes && study.settings.interval; ++outcome) {
    jobs.insert(jobs.end(), {{outcome, {}, Side::lower}, {outcome, {}, Side::upper}});
  }
  return jobs;
}

Part run_job(const Study& study, const Job& job, const JobContext& context,
             const Monitor& monitor) {
  const Trial& trial = study.data.outcomes.at(job.outcome).trial;
  TestOptions options = study.settings.test;
  if (options.time_limit) {
    const int rounds = (static_cast<int>(jobs_of(study).size()) - 1) / context.workers + 1;
    *options.time_limit /= rounds;
  }
  Part part{job};
  if (!job.direction) {
    part.end = find_interval_end(trial, job.side, options, monitor);
    return part;
  }
  try {
    part.test = test_direction(trial, *job.direction, options, monitor);
  } catch (const InputError& error) {
    if (options.direction == Direction::either || options.direction == job.direction) throw;
    part.refusal = error.what();
    return part;
  }
  if (context.with_distribution && part.test->worst_p) {
    part.distribution =
        evaluate_table(trial, *job.direction, part.test->witness.left_out, options).distribution;
  }
  return part;
}

}  // namespace arate
