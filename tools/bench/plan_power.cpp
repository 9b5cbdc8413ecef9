// Plans trials over a grid of designs, then measures each plan's power on fresh simulated trials.
// Prints a Markdown table. Its arguments are the number of fresh trials, and their draws.

#include <fmt/format.h>

#include <cstdio>
#include <string>

#include "arate/planning/confirm.h"
#include "arate/simulate/replicate.h"

namespace {

using namespace arate;
using namespace arate::planning;

double power_in(int reps, const Scenario& scenario, const TestOptions& options) {
  Tally tally;
  for (int rep = 1; rep <= reps; ++rep) tally += replicate(scenario, options, rep, Rivals::skipped);
  return static_cast<double>(tally.rejections) / reps;
}

std::vector<std::pair<const char*, Request>> grid() {
  // clang-format off
  return {
      {"0.5 SD; all report", {.effect = 0.5}},
      {"0.4 SD; 85%, 85%", {.effect = 0.4, .reporting = {0.85, 0.85}}},
      {"0.3 SD; 90%, 87%", {.effect = 0.3, .reporting = {0.9, 0.87}}},
      {"1.2 SD; 95%, 90%", {.effect = 1.2, .reporting = {0.95, 0.9}}},
      {"0.6 SD; 70%, 80%", {.effect = 0.6, .reporting = {0.7, 0.8}}},
      {"0.5 SD; 90%, 85%; a quarter treated", {.effect = 0.5, .reporting = {0.9, 0.85}, .treated_share = 0.25}},
      {"0.5 SD; 90%, 85%; one-arm shift 1", {.effect = 0.5, .reporting = {0.9, 0.85}, .one_arm_shift = 1}},
      {"0.5 SD; 90%, 87%; aim 90%", {.effect = 0.5, .power = 0.9, .reporting = {0.9, 0.87}}},
      {"0.3 SD; 90%, 87%; baseline 0.7", {.effect = 0.3, .reporting = {0.9, 0.87}, .baseline_correlation = 0.7}},
      {"0.4 SD; 90%, 87%; clusters of 20, 0.1",
       {.effect = 0.4, .reporting = {0.9, 0.87}, .cluster_size = 20, .cluster_correlation = 0.1}},
      {"0.9 SD; 90%, 90%; clusters of 15, 0.15",
       {.effect = 0.9, .reporting = {0.9, 0.9}, .cluster_size = 15, .cluster_correlation = 0.15}},
      {"0.4 SD; 85%, 90%; clusters of 5 to 15, 0.2; baseline 0.6",
       {.effect = 0.4, .reporting = {0.85, 0.9}, .cluster_size = 10, .size_variation = 0.5,
        .cluster_correlation = 0.2, .baseline_correlation = 0.6}},
      {"30% to 50%; 90%, 87%", {.control_rate = 0.3, .treated_rate = 0.5, .reporting = {0.9, 0.87}}},
      {"15% to 5%; 95%, 95%", {.control_rate = 0.15, .treated_rate = 0.05, .reporting = {0.95, 0.95}}},
      {"40% to 60%; 90%, 87%; clusters of 10, 0.05; baseline 0.4",
       {.control_rate = 0.4, .treated_rate = 0.6, .reporting = {0.9, 0.87}, .cluster_size = 10,
        .cluster_correlation = 0.05, .baseline_correlation = 0.4}},
      {"least effect for 400; 90%, 85%", {.units = 400, .reporting = {0.9, 0.85}}},
      {"0.8 SD; 95%, 90%; the paper's test", {.effect = 0.8, .reporting = {0.95, 0.9}, .method = Method::randomization}},
      {"0.5 SD; 90%, 87%; its asymptotic test", {.effect = 0.5, .reporting = {0.9, 0.87}, .method = Method::asymptotic}},
  };
  // clang-format on
}

}  // namespace

int main(int count, char** words) {
  const int reps = count > 1 ? std::stoi(words[1]) : 2000;
  fmt::print(
      "| effect; reporting; design | usual units | formula's | planned | power |\n"
      "|---|--:|--:|--:|--:|\n");
  for (const auto& [name, request] : grid()) {
    TestOptions options = test_options_of(request);
    std::vector<Run> runs;
    Answer answer = answer_after(request, runs);
    for (; answer.next.count > 0; answer = answer_after(request, runs))
      add_trials(runs,
                 simulate_trials(request, *answer.point, answer.next.first, answer.next.count));
    options.seed = request.seed + 1;
    options.draws = count > 2 ? std::stoi(words[2]) : 999;
    const auto units = [size = request.cluster_size](std::optional<Point> point) {
      return point.value().size * size;
    };
    fmt::print("| {} | {} | {} | {} | {:.1f}% |\n", name,
               units(solve(request, request.power, Calculation::usual)),
               units(solve(request, request.power)), units(answer.point),
               100 * power_in(reps, scenario_at(request, answer.point.value()), options));
    std::fflush(stdout);
  }
}
