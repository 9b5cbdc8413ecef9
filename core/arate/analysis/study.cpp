#include "arate/analysis/study.h"

#include <algorithm>

#include "arate/analysis/sha256.h"
#include "arate/paper/plan.h"

namespace arate {

namespace {

void prepare_design_test(Study& study) {
  TestOptions& test = study.settings.test;
  if (test.method == Method::randomization) test.method = Method::design;
  ImportedDesign& design = study.data.design;
  if (!design.outcomes.empty()) return;
  // A plain trial's units differ only in arm and outcome, so each outcome may order them its own
  // way.
  design.units = design_of(study.data.outcomes[0].trial);
  for (const auto& outcome : study.data.outcomes)
    design.outcomes.push_back(outcomes_of(outcome.trial));
}

void plan_outcome(const Study& study, std::size_t index) {
  const TestOptions& test = study.settings.test;
  if (study.settings.uses_design_test()) {
    plan_design_test(study.data.design.units, study.data.design.outcomes[index], test);
    return;
  }
  const Trial& trial = study.data.outcomes[index].trial;
  plan_test(trial, test);
  if (study.settings.interval)
    paper::choose_plan(trial, named_directions(test.direction), test, true);
}

/// Each share sorts the units again, so a short test is not worth dividing.
int shares_for(const Study& study) {
  const double work =
      static_cast<double>(study.data.design.units.treated.size()) * study.settings.test.draws;
  return work < 2e6 ? 1 : work < 5e7 ? 2 : work < 5e8 ? 4 : 8;
}

void run_design_job(const Study& study, const TestOptions& options, const JobContext& context,
                    const Monitor& monitor, Part& part) {
  const TrialDesign& units = study.data.design.units;
  const UnitOutcomes& outcomes = study.data.design.outcomes.at(part.job.outcome);
  if (std::optional<DesignShare> share = part.job.share) {
    share->with_margins = context.with_distribution;
    part.counts = count_design_share(units, outcomes, options, *share, monitor);
  } else {
    part.end = find_design_interval_end(units, outcomes, part.job.side, options, monitor);
  }
}

}  // namespace

Study open_study(std::string_view bytes, const Settings& settings,
                 std::optional<std::string_view> roster) {
  Study study{settings,
              roster ? import_with_roster(bytes, *roster, settings.import)
                     : import_file(bytes, settings.import),
              sha256(bytes), roster ? sha256(*roster) : ""};
  study.settings.import = study.data.options;
  if (study.settings.uses_design_test()) prepare_design_test(study);
  for (std::size_t index = 0; index < study.data.outcomes.size(); ++index) {
    try {
      plan_outcome(study, index);
    } catch (const InputError& error) {
      if (study.data.outcomes.size() == 1) throw;
      throw InputError(
          "For the outcome \"" + study.data.outcomes[index].name + "\": " + error.what(),
          error.options());
    }
  }
  return study;
}

std::vector<Job> jobs_of(const Study& study) {
  const int outcomes = static_cast<int>(study.data.outcomes.size());
  std::vector<Job> jobs;
  for (int outcome = 0; outcome < outcomes; ++outcome) {
    if (study.settings.uses_design_test()) {
      const int shares = shares_for(study);
      for (int share = 0; share < shares; ++share) {
        jobs.push_back({outcome, {}, {}, DesignShare{share, shares}});
      }
    } else {
      jobs.insert(jobs.end(), {{outcome, Direction::raises}, {outcome, Direction::lowers}});
    }
  }
  std::stable_partition(jobs.begin(), jobs.end(),
                        [&](const Job& job) { return job.decides(study.settings.test.direction); });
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
  if (study.settings.uses_design_test()) {
    run_design_job(study, options, context, monitor, part);
    return part;
  }
  if (!job.direction) {
    part.end = find_interval_end(trial, job.side, options, monitor);
    return part;
  }
  // The other direction is shown only for comparison, and must not hold up the verdict.
  constexpr double kEffortForComparison = 1.0 / 16;
  const bool decides = job.decides(options.direction);
  if (!decides) options.effort *= kEffortForComparison;
  try {
    part.test = test_direction(trial, *job.direction, options, monitor);
  } catch (const InputError& error) {
    if (decides) throw;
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
