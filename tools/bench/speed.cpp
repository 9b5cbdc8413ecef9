// Usage: bench_speed INDEX [CSV...] | bench_speed incomes|log-normal|glpk-worst [TRIAL]
// Runs one workload and prints its figures as JSON; prints nothing for an index past the last.
// Each file adds three workloads. A name runs that hard workload, or only one trial of it. A
// process of its own gives each workload an honest peak of memory.

#include <sys/resource.h>

#include <chrono>
#include <filesystem>
#include <fstream>
#include <iostream>

#ifdef __EMSCRIPTEN__
#include <emscripten/heap.h>
#endif

#include "arate/analysis/json.h"
#include "arate/import/import.h"
#include "arate/paper/interval.h"
#include "arate/paper/solvers/draw_counter.h"
#include "workloads.h"

namespace arate::bench {
namespace {

using namespace paper;

double peak_megabytes() {
#ifdef __EMSCRIPTEN__
  return static_cast<double>(emscripten_get_heap_size()) / 1e6;
#else
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) * 1024 / 1e6;
#endif
}

template <typename Work>
double seconds_for(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

// What one would write first: a pass over the units for each draw.
double scalar_p_value(const Problem& problem, const Draws& draws) {
  const double threshold = problem.threshold(problem.candidates.below);
  const Imbalance imbalance = problem.imbalance(problem.candidates.size());
  int reaching = 0;
  for (int draw = 0; draw < draws.count; ++draw) {
    std::array<Sums, 2> arms;
    for (const auto& [bits, values] : {std::pair(&draws.fixed, &problem.fixed.values),
                                       std::pair(&draws.slots, &problem.candidates.values)}) {
      for (int unit = 0; unit < static_cast<int>(values->size()); ++unit) {
        Sums& arm = arms[bits->assigned(draw, unit) ? 0 : 1];
        arm = arm + Sums{1, (*values)[unit], square((*values)[unit])};
      }
    }
    double variance = 0;
    for (const Sums& arm : arms)
      variance += (arm.squares - square(arm.sum) / arm.count) / square(arm.count);
    const double difference = arms[0].sum / arms[0].count - arms[1].sum / arms[1].count;
    reaching += studentized(difference, variance) + imbalance(arms[0].count) >= threshold ? 1 : 0;
  }
  return draws.p_value(reaching);
}

double time_one_set(const Trial& trial, const TestOptions& options, Task task) {
  const Problem problem = make_problem(trial, Direction::raises, options);
  const Draws draws(problem.draw_sizes(), options.draws, options.seed);
  double scalar_p = 0;
  double lookup_p = 0;
  const double scalar = seconds_for([&] { scalar_p = scalar_p_value(problem, draws); });
  const double lookup = seconds_for(
      [&] { lookup_p = DrawCounter(problem, draws).p_value(problem.candidates.below); });
  if (scalar_p != lookup_p) throw std::logic_error("the baseline and the core disagree");
  return task == Task::scalar_set ? scalar : lookup;
}

Trial trial_for(const Workload& workload, int rep) {
  if (workload.make_trial) return workload.make_trial(rep);
  if (!workload.file.empty()) {
    std::ifstream file(workload.file, std::ios::binary);
    return import_trials(std::string(std::istreambuf_iterator<char>(file), {})).outcomes[0].trial;
  }
  Trial trial = simulate_trial(workload.scenario, 1, rep);
  for (Arm* arm : {&trial.treated, &trial.control}) {
    if (workload.recode)
      std::transform(arm->outcomes.begin(), arm->outcomes.end(), arm->outcomes.begin(),
                     workload.recode);
  }
  return trial;
}

Json measure(const Workload& workload) {
  std::vector<double> seconds;
  int unfinished = 0;
  int undecided = 0;
  for (int rep = workload.first_rep; rep < workload.first_rep + workload.reps; ++rep) {
    const Trial trial = trial_for(workload, rep);
    TestOptions options = workload.options;
    if (workload.file.empty()) options.seed = seed_for_draws(1, rep);
    if (workload.task == Task::test) {
      TestResult result;
      seconds.push_back(seconds_for([&] { result = run_test(trial, options); }));
      unfinished += result.ending == Ending::finished ? 0 : 1;
      undecided += result.decision == Decision::undecided ? 1 : 0;
    } else if (workload.task == Task::interval) {
      Interval interval;
      seconds.push_back(seconds_for([&] { interval = find_interval(trial, options); }));
      unfinished +=
          std::max(interval.lower.ending, interval.upper.ending) == Ending::finished ? 0 : 1;
    } else {
      seconds.push_back(time_one_set(trial, options, workload.task));
    }
  }
  const auto slowest = std::max_element(seconds.begin(), seconds.end()) - seconds.begin();
  std::sort(seconds.begin(), seconds.end());
  return {{"name", workload.name},
          {"reps", workload.reps},
          {"median", seconds[seconds.size() / 2]},
          {"worst", seconds.back()},
          {"worst_trial", workload.first_rep + slowest},
          {"megabytes", peak_megabytes()},
          {"unfinished", unfinished},
          {"undecided", undecided}};
}

}  // namespace
}  // namespace arate::bench

int main(int count, char** words) {
  using namespace arate::bench;
  for (Workload& hard : hard_workloads()) {
    if (count < 2 || hard.name != words[1]) continue;
    if (count > 2) {
      hard.first_rep = std::stoi(words[2]);
      hard.reps = 1;
    }
    std::cout << arate::to_text(measure(hard)) << '\n';
    return 0;
  }
  std::vector<Workload> all = workloads();
  for (int word = 2; word < count; ++word) {
    const std::string name = std::filesystem::path(words[word]).filename();
    all.push_back({.name = name + ", defaults", .reps = 5, .file = words[word]});
    all.push_back({.name = name + ", asymptotic",
                   .reps = 5,
                   .options = {.method = arate::Method::asymptotic},
                   .file = words[word]});
    all.push_back({.name = name + ", interval", .task = Task::interval, .file = words[word]});
  }
  const std::size_t index = count > 1 ? std::stoul(words[1]) : all.size();
  if (index < all.size()) std::cout << arate::to_text(measure(all[index])) << '\n';
}
