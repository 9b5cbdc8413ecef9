// Prints the coverage and width of the two intervals on simulated trials, as a Markdown table.

#include <fmt/format.h>

#include <algorithm>

#include "arate/estimators/lee.h"
#include "arate/paper/interval.h"
#include "arate/simulate/scenario.h"

namespace {

using namespace arate;

struct Record {
  int covered = 0;
  std::vector<double> widths;

  /// An empty interval covers nothing and has no width.
  void add(std::optional<Range> interval, double truth) {
    covered += interval && interval->holds(truth) ? 1 : 0;
    widths.push_back(interval ? interval->upper - interval->lower : 0);
  }

  std::string cells() {
    std::sort(widths.begin(), widths.end());
    return fmt::format("{:.1f}% | {:.2f}", 100.0 * covered / static_cast<double>(widths.size()),
                       widths[widths.size() / 2]);
  }
};

void print_row(const char* attrition, int reps, const Scenario& scenario) {
  Record randomization;
  Record asymptotic;
  Record imbens_manski;
  for (int rep = 1; rep <= reps; ++rep) {
    const Trial trial = simulate_trial(scenario, 1, rep);
    TestOptions options{
        .sampling = Sampling::monte_carlo, .draws = 1000, .seed = seed_for_draws(1, rep)};
    for (Record* record : {&randomization, &asymptotic}) {
      options.method = record == &asymptotic ? Method::asymptotic : Method::randomization;
      const Interval interval = find_interval(trial, options);
      const Range ends{interval.lower.value, interval.upper.value};
      record->add(interval.empty() ? std::nullopt : std::optional(ends), scenario.effect);
    }
    imbens_manski.add(lee_bounds(trial, options.alpha).value_or(LeeBounds{}).interval,
                      scenario.effect);
  }
  fmt::print("| {} | {} | {} | {} | {} | {} |\n", scenario.units, attrition, reps,
             randomization.cells(), asymptotic.cells(), imbens_manski.cells());
  std::fflush(stdout);
}

}  // namespace

int main() {
  fmt::print(
      "| n | reporting | trials | randomization | width | asymptotic | width | Imbens-Manski | "
      "width |\n"
      "|--:|---|--:|--:|--:|--:|--:|--:|--:|\n");
  for (const int units : {30, 100, 1000}) {
    const int reps = units < 1000 ? 1000 : 400;
    print_row("equal, 90%", reps, {.units = units, .treated = units / 2, .if_share = 0});
    print_row("95% and 90%", reps, {.units = units, .treated = units / 2});
  }
}
