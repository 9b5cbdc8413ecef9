#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "arate/options.h"
#include "arate/simulate/scenario.h"
#include "incomes.h"

namespace arate::bench {

enum class Task { test, interval, scalar_set, lookup_set };

struct Workload {
  std::string name;
  int reps = 1;
  Scenario scenario{};
  TestOptions options{};
  Task task = Task::test;
  /// Applied to each outcome.
  std::function<double(double)> recode{};
  /// Read in place of simulating.
  std::string file{};
  /// Makes the trial of each repetition, in place of the scenario.
  std::function<Trial(int)> make_trial{};
  int first_rep = 1;
};

inline std::vector<Workload> workloads() {
  const TestOptions paper{.sampling = Sampling::monte_carlo,
                          .draws = 1000,
                          .direction = Direction::raises,
                          .stop_at = StopAt::decision};
  TestOptions decision = paper;
  decision.direction = Direction::either;
  const auto with_solver = [&](Solver solver) {
    TestOptions options = paper;
    options.solver = solver;
    return options;
  };
  const TestOptions exact{.sampling = Sampling::exact};
  const TestOptions asymptotic{.method = Method::asymptotic};
  const auto binary = [](double outcome) { return outcome > 0 ? 1.0 : 0.0; };
  const auto sized = [](int units, double effect, double treated_share = 0.5) {
    return Scenario{
        .units = units, .treated = static_cast<int>(units * treated_share), .effect = effect};
  };
  // Effects are chosen so that the p-value is near the threshold, where the work is greatest.
  return {
      {"baseline: one reporter set by a plain scalar loop, n = 100, 1,000 draws",
       1000,
       {},
       paper,
       Task::scalar_set},
      {"the same by look-up tables and SIMD", 1000, {}, paper, Task::lookup_set},
      {"the paper's design, effect 1, to the decision", 1000, {}, paper},
      {"n = 100, defaults", 100, sized(100, 0.8)},
      {"n = 1,000, defaults, near the threshold", 20, sized(1000, 0.33)},
      {"the same with arms 3:1", 20, sized(1000, 0.37, 0.75)},
      {"n = 1,000, a rejection, 1,000 draws, to the decision", 20, sized(1000, 0.5), decision},
      {"n = 10,000, the same", 20, sized(10'000, 0.5), decision},
      {"n = 10,000, defaults, near the threshold", 5, sized(10'000, 0.17)},
      {"binary, exact, n = 1,000", 20, sized(1000, 0.3), exact, Task::test, binary},
      {"binary, exact, n = 10,000", 5, sized(10'000, 0.16), exact, Task::test, binary},
      {"asymptotic, n = 1,000,000", 3, sized(1'000'000, 0.12), asymptotic},
      {"interval, n = 100, defaults", 20, {}, {}, Task::interval},
      {"interval, n = 1,000, defaults", 5, sized(1000, 1), {}, Task::interval},
      {"glpk, n = 30, 1,000 draws, to the decision", 50, sized(30, 1.5), with_solver(Solver::glpk)},
      {"search on the same trials", 50, sized(30, 1.5), with_solver(Solver::search)},
      {"glpk, n = 48, arms 3:1, the same", 10, sized(48, 1.4, 0.75), with_solver(Solver::glpk)},
      {"search on the same trials", 10, sized(48, 1.4, 0.75), with_solver(Solver::search)},
  };
}

/// The hardest ordinary work, which is run by name.
inline std::vector<Workload> hard_workloads() {
  const std::vector<Workload> all = workloads();
  Workload glpk = *std::find_if(all.rbegin(), all.rend(), [](const Workload& workload) {
    return workload.options.solver == Solver::glpk;
  });
  glpk.name = "glpk-worst";
  glpk.reps = 1;
  return {{.name = "incomes", .reps = 120, .make_trial = mixed_income_trial},
          {.name = "log-normal", .reps = 18, .make_trial = log_normal_trial},
          glpk};
}

}  // namespace arate::bench
