// Prints the size, power and width of the design test and its rivals on simulated trials, as a
// Markdown table.

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "arate/design/inference.h"
#include "arate/paper/interval.h"
#include "arate/simulate/scenario.h"

namespace {

using namespace arate;

constexpr int kTests = 2000;
constexpr int kIntervals = 51;

struct Rival {
  const char* name;
  std::function<bool(const SimulatedTrial&, const TestOptions&)> rejects;
  std::function<double(const SimulatedTrial&, const TestOptions&)> width;
};

double width_of(const Interval& interval) {
  return interval.empty() ? 0 : interval.upper.value - interval.lower.value;
}

SimulatedTrial without_design(const SimulatedTrial& trial) {
  return {{trial.design.treated}, {trial.outcomes.values}};
}

std::vector<Rival> rivals_for(const Scenario& scenario) {
  const Rival ours{"design test",
                   [](const auto& trial, const auto& options) {
                     return run_design_test(trial.design, trial.outcomes, options).test.decision ==
                            Decision::reject;
                   },
                   [](const auto& trial, const auto& options) {
                     return width_of(find_design_interval(trial.design, trial.outcomes, options));
                   }};
  const Rival lee{
      "Lee's interval",
      [](const auto& trial, const auto& options) {
        return large_sample_part(trial.design, trial.outcomes, options).p_value <= options.alpha;
      },
      [](const auto& trial, const auto& options) {
        const Range range = *large_sample_part(trial.design, trial.outcomes, options).lee->interval;
        return range.upper - range.lower;
      }};
  const Rival paper{"the paper's test",
                    [](const auto& trial, TestOptions options) {
                      options.stop_at = StopAt::decision;
                      return run_test(trial.plain(), options).decision == Decision::reject;
                    },
                    [](const auto& trial, const auto& options) {
                      return width_of(find_interval(trial.plain(), options));
                    }};
  const Rival ignoring{"design ignored",
                       [=](const auto& trial, const auto& options) {
                         return ours.rejects(without_design(trial), options);
                       },
                       [=](const auto& trial, const auto& options) {
                         return ours.width(without_design(trial), options);
                       }};
  return {ours, lee, scenario.needs_design_test() ? ignoring : paper};
}

void print_rows(const char* name, const Scenario& scenario) {
  Scenario no_effect = scenario;
  no_effect.effect = 0;
  const auto options_for = [](int rep) {
    return TestOptions{
        .sampling = Sampling::monte_carlo, .draws = 999, .seed = seed_for_draws(1, rep)};
  };
  for (const Rival& rival : rivals_for(scenario)) {
    const auto rate = [&](const Scenario& simulated) {
      int rejections = 0;
      for (int rep = 1; rep <= kTests; ++rep) {
        rejections += rival.rejects(simulate_units(simulated, 1, rep), options_for(rep)) ? 1 : 0;
      }
      return 100.0 * rejections / kTests;
    };
    std::vector<double> widths;
    for (int rep = 1; rep <= kIntervals; ++rep) {
      widths.push_back(rival.width(simulate_units(scenario, 1, rep), options_for(rep)));
    }
    std::sort(widths.begin(), widths.end());
    fmt::print("| {} | {} | {:.1f}% | {:.1f}% | {:.2f} |\n", std::exchange(name, ""), rival.name,
               rate(no_effect), rate(scenario), widths[kIntervals / 2]);
    std::fflush(stdout);
  }
}

}  // namespace

int main() {
  const auto with = [](Scenario scenario) {
    scenario.units = 200;
    scenario.treated = 100;
    scenario.if_share = 0.02;
    scenario.effect = 0.6;
    return scenario;
  };
  fmt::print("| design | method | size | power | width |\n|---|---|--:|--:|--:|\n");
  print_rows("one lottery", with({}));
  print_rows("one lottery, baseline", with({.baseline_correlation = 0.8}));
  print_rows("10 blocks", with({.blocks = 10, .block_correlation = 0.4}));
  print_rows("100 pairs", with({.blocks = 100, .block_correlation = 0.4}));
  print_rows("20 clusters",
             with({.cluster_size = 10, .size_variation = 0.5, .cluster_correlation = 0.2}));
  print_rows("20 clusters in pairs", with({.blocks = 10,
                                           .cluster_size = 10,
                                           .size_variation = 0.5,
                                           .block_correlation = 0.1,
                                           .cluster_correlation = 0.1}));
}
