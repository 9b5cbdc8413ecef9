// Usage: bench_exactness [TRIALS]
// Compares the solvers with brute force in exact arithmetic, and prints a Markdown table. Names
// each trial that disagrees, and then fails.

#include <fmt/format.h>

#include "support/wide_check.h"

int main(int count, char** words) {
  using reference::Agreement;
  constexpr std::array<const char*, simulated::kKinds> kNames{"decimals far from zero",
                                                              "thirds and sevenths far from zero",
                                                              "outliers up to 10¹²",
                                                              "an arm of two or three",
                                                              "long tails",
                                                              "counts with many zeros"};
  struct Tally {
    int trials = 0;
    std::array<int, 4> by_agreement{};
    int ranges_failed = 0;
  };
  std::array<Tally, simulated::kKinds> tallies;
  const int trials = count > 1 ? std::stoi(words[1]) : 100'000;
  bool failed = false;
  for (int index = 0; index < trials; ++index) {
    arate::Random random(2, index);
    const simulated::WideTrial wide = simulated::wide_trial(random);
    const reference::WideOutcome outcome = reference::check_wide(wide, random);
    const Agreement worse = std::max(outcome.exact, outcome.search);
    Tally& tally = tallies[static_cast<int>(wide.kind)];
    ++tally.trials;
    ++tally.by_agreement[static_cast<int>(worse)];
    tally.ranges_failed += outcome.ranges_hold ? 0 : 1;
    if (worse <= Agreement::near_tie && outcome.ranges_hold) continue;
    failed = true;
    fmt::print(stderr, "trial {}: treated {} of {}, control {} of {}, null {}, over {}\n", index,
               fmt::join(wide.treated.outcomes, " "), wide.treated.size,
               fmt::join(wide.control.outcomes, " "), wide.control.size, wide.null, wide.per_unit);
  }
  fmt::print(
      "| outcomes | trials | equal | above, by near ties | above otherwise | below | range below "
      "|\n"
      "|---|--:|--:|--:|--:|--:|--:|\n");
  for (int kind = 0; kind < simulated::kKinds; ++kind) {
    const Tally& tally = tallies[kind];
    fmt::print("| {} | {} | {} | {} |\n", kNames[kind], tally.trials,
               fmt::join(tally.by_agreement, " | "), tally.ranges_failed);
  }
  return failed ? 1 : 0;
}
