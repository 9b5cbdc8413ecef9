#include <fmt/format.h>

#include <atomic>

#include "arate/planning/plan_json.h"
#include "arate/planning/wording.h"
#include "arate/run/parallel.h"
#include "arate/simulate/replicate.h"
#include "commands.h"
#include "terminal.h"

namespace arate::cli {

std::string plan_command(const Json& options, bool json) {
  const planning::Request request = planning::request_from_json(options);
  const TestOptions test = planning::test_options_of(request);
  std::vector<planning::Run> runs;
  catch_interrupt();
  for (;;) {
    const planning::Answer answer = planning::answer_after(request, runs);
    if (answer.reps_wanted == 0) break;
    const Scenario scenario = planning::scenario_at(request, *answer.point);
    const int first = planning::first_rep_after(runs);
    std::atomic<int> done = 0;
    std::atomic<int> rejections = 0;
    ProgressBar bar;
    for_each_in_parallel(
        answer.reps_wanted, core_count(),
        [&](int index) {
          rejections += replicate(scenario, test, first + index, Rivals::skipped).rejections;
          bar.show(static_cast<double>(++done) / answer.reps_wanted,
                   fmt::format("simulating {} units", scenario.units));
        },
        [] { return !interrupted(); });
    // After Ctrl-C, the plan so far says that its answer was not simulated.
    if (done < answer.reps_wanted) break;
    runs.push_back({*answer.point, done, rejections});
  }
  const planning::TrialPlan plan = planning::make_plan(request, runs);
  return json ? to_text(planning::plan_json(plan), 2) + '\n' : planning::plan_as_text(plan);
}

}  // namespace arate::cli
