// Prints what defiers do to the size, what groups do to the width, and the coverage when events are
// rare, on simulated trials. With "rare", only the last; with "defiers", only the others.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string_view>

#include "arate/design/inference.h"
#include "arate/estimators/rare_events.h"
#include "arate/paper/test.h"
#include "arate/simulate/replicate.h"
#include "arate/stats/random.h"

namespace arate {
namespace {

void print_sizes() {
  constexpr int kReps = 1000;
  fmt::print("| defiers | their shift | ignored | allowed for |\n|--:|--:|--:|--:|\n");
  for (const auto& [share, shift] : {std::pair(0.0, 3.0), {0.03, 2.0}, {0.03, 3.0}, {0.06, 3.0}}) {
    const Scenario scenario{.units = 400,
                            .treated = 200,
                            .always_share = 0.85,
                            .if_share = 0.07,
                            .effect = 0,
                            .if_shift = shift,
                            .if_control_share = share,
                            .if_control_shift = -shift};
    fmt::print("| {:.0f}% | {} |", 100 * share, shift);
    for (const double allowed : {0.0, share / (share + scenario.always_share)}) {
      Tally tally;
      for (int rep = 1; rep <= kReps; ++rep)
        tally += replicate(scenario, {.draws = 499, .defiers = allowed}, rep);
      fmt::print(" {:.1f}% |", 100.0 * tally.rejections / kReps);
    }
    fmt::print("\n");
  }
}

void print_widths() {
  constexpr int kReps = 41;
  fmt::print(
      "\n| groups | variance between them | Lee's interval, pooled | design test, pooled | within "
      "groups | over Lee's |\n|--:|--:|--:|--:|--:|--:|\n");
  for (const int groups : {2, 8}) {
    for (const double correlation : {0.0, 0.3, 0.6}) {
      std::array<std::vector<double>, 3> widths;
      for (int rep = 1; rep <= kReps; ++rep) {
        SimulatedTrial trial = simulate_units({.units = 800,
                                               .treated = 400,
                                               .always_share = 0.8,
                                               .if_share = 0.1,
                                               .groups = groups,
                                               .group_correlation = correlation,
                                               .within = true},
                                              1, rep);
        for (const int kind : {2, 1}) {
          const Interval interval =
              find_design_interval(trial.design, trial.outcomes, {.draws = 999});
          widths[kind].push_back(interval.upper.value - interval.lower.value);
          trial.design.groups.clear();
        }
        const Range lee = *large_sample_part(trial.design, trial.outcomes, {}).lee->interval;
        widths[0].push_back(lee.upper - lee.lower);
      }
      for (std::vector<double>& kind : widths) std::sort(kind.begin(), kind.end());
      const auto median = [&](int kind) { return widths[kind][kReps / 2]; };
      fmt::print("| {} | {:.0f}% | {:.2f} | {:.2f} | {:.2f} | {:.2f} |\n", groups,
                 100 * correlation, median(0), median(1), median(2), median(2) / median(0));
    }
  }
}

/// An interval holds every null that its test keeps, so this is no more than its coverage.
bool covers(const Trial& trial, double truth, bool by_design, std::uint32_t seed) {
  const TestOptions options{.sampling = Sampling::monte_carlo,
                            .draws = 499,
                            .null_effect = truth,
                            .seed = seed,
                            .stop_at = StopAt::decision};
  const std::optional<Range> rare =
      rare_event_interval({trial.treated.outcomes}, {trial.control.outcomes},
                          lee_bounds(trial, options.alpha)->bounds, options);
  if (rare && rare->holds(truth)) return true;
  return (by_design ? run_design_test(design_of(trial), outcomes_of(trial), options).test
                    : run_test(trial, options))
             .decision != Decision::reject;
}

void print_coverage() {
  constexpr int kReps = 1000;
  constexpr std::array kRates{0.0, 0.01, 0.05, 0.1, 0.2, 0.3};
  fmt::print(
      "\n| test | missing | cells | mean coverage | least | where |\n|---|--:|--:|--:|--:|---|\n");
  for (const int variant : {0, 1, 2, 3}) {
    const bool by_design = variant >= 2;
    const double missing = variant % 2 == 0 ? 0 : 0.1;
    std::vector<std::pair<double, std::string>> cells;
    double total = 0;
    Random random(variant + 1);
    for (const int units : {10, 20, 50, 100, 200}) {
      for (std::size_t pair = 0; pair < kRates.size() * kRates.size(); ++pair) {
        const double treated = kRates[pair / kRates.size()];
        const double control = kRates[pair % kRates.size()];
        if (treated < control) continue;
        const auto arm = [&](double rate) {
          Arm own{units, {}};
          for (int unit = 0; unit < units; ++unit) {
            if (unit == 0 || random.uniform() >= missing)
              own.outcomes.push_back(random.uniform() < rate ? 1 : 0);
          }
          return own;
        };
        int covered = 0;
        for (int rep = 1; rep <= kReps; ++rep)
          covered +=
              covers({arm(treated), arm(control)}, treated - control, by_design, rep) ? 1 : 0;
        cells.emplace_back(100.0 * covered / kReps,
                           fmt::format("{} an arm, rates {} and {}", units, treated, control));
        total += cells.back().first;
      }
    }
    const auto& [least, where] = *std::min_element(cells.begin(), cells.end());
    fmt::print("| {} | {:.0f}% | {} | {:.1f}% | {:.1f}% | {} |\n",
               by_design ? "design" : "the paper's", 100 * missing, cells.size(),
               total / static_cast<double>(cells.size()), least, where);
    std::fflush(stdout);
  }
}

}  // namespace
}  // namespace arate

int main(int count, char** words) {
  const std::string_view only = count > 1 ? words[1] : "";
  if (only != "rare") {
    arate::print_sizes();
    arate::print_widths();
  }
  if (only != "defiers") arate::print_coverage();
}
