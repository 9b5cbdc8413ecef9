#include <fmt/format.h>

#include "arate/planning/plan_json.h"
#include "arate/planning/wording.h"
#include "arate/run/parallel.h"
#include "commands.h"
#include "terminal.h"

namespace arate::cli {
namespace {

/// Adds the trials that the answer wants next. After Ctrl-C they may be fewer.
void simulate_next(const planning::Request& request, const planning::Answer& answer,
                   std::vector<planning::Run>& runs, ProgressBar& bar) {
  const planning::Point point = *answer.point;
  const std::string doing = fmt::format("simulating {} units", point.size * request.cluster_size);
  std::mutex mutex;
  for_each_in_parallel(
      answer.next.count, core_count(),
      [&](int index) {
        const planning::Run one =
            planning::simulate_trials(request, point, answer.next.first + index, 1);
        const std::lock_guard lock(mutex);
        planning::add_trials(runs, one);
        bar.show(static_cast<double>(runs.back().reps) / answer.next.expected, doing);
      },
      [] { return !interrupted(); });
}

}  // namespace

std::string plan_command(const Json& options, bool json) {
  const planning::Request request = planning::request_from_json(options);
  std::vector<planning::Run> runs;
  planning::TrialPlan plan = planning::make_plan(request, runs);
  if (plan.answer.next.count > 0) {
    catch_interrupt();
    fmt::print(stderr, "arate: by the formula, {}\narate: checking this by simulation\n",
               planning::words_of(plan).answer);
    ProgressBar bar;
    // After Ctrl-C, the plan so far says that its answer was not simulated.
    for (planning::Answer answer = plan.answer; answer.next.count > 0 && !interrupted();
         answer = planning::answer_after(request, runs))
      simulate_next(request, answer, runs, bar);
    plan = planning::make_plan(request, runs);
  }
  if (plan.answer.over_budget) {
    fmt::print(stderr, "arate: to simulate without a budget, add --reps {}\n",
               planning::kFewestToConfirm);
  }
  return json ? to_text(planning::plan_json(plan), 2) + '\n' : planning::plan_as_text(plan);
}

}  // namespace arate::cli
