#pragma once

#include "arate/methods/component.h"
#include "arate/run_study.h"

// The three steps of a study: open it, run its jobs, and assemble their parts. `run_study` takes
// them on threads, and the npm package on workers.
namespace arate {

/// `go_on` may be empty; returning false cancels. Throws as `run_study` does.
Study open_study(const StudyData& data, const Settings& settings,
                 const std::function<bool()>& go_on = {});

struct JobContext {
  /// How many jobs run at once; with that, the jobs share the study's time limit between them.
  int workers = 1;
  bool with_plots = false;
  Monitor monitor{};
  bool is_cancelled = false;
};

/// `job` is a position in the study's jobs.
Part run_job(const Study& study, int job, const JobContext& context);
JobStatus status_of(const Study& study, int job, const Progress& progress);

/// `parts` must hold the first stage's for at least one comparison; any others may be missing.
/// `plots`, if given, gets what the page draws of each of the result's outcomes.
Result assemble(const Study& study, const Parts& parts, std::vector<Json>* plots = nullptr);

/// What kept this part's job from starting, if it is of the first stage and anything did.
std::optional<Ending> cause_not_begun(const Part& part);
/// Why a comparison was not made, for either cause.
std::string not_begun_text(Ending cause);

/// Seconds by the calendar's clock.
double clock_seconds();

}  // namespace arate
