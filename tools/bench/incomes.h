#pragma once

// Seeded, simulated trials with the outcomes of labour economics, whose p-values lie near the
// threshold. Long tails and unequal arms make them the hardest ordinary work for the search.

#include <array>
#include <cmath>

#include "arate/paper/test.h"
#include "arate/stats/random.h"

namespace arate::bench {

enum class Earnings { log_normal, zero_inflated, counts };

/// Trials 1 to 120 cross three kinds of outcome, five sizes, four allocations and both signs of the
/// effect. `log_effect` multiplies the treated outcomes, or their rate, by its exponential.
inline Trial income_trial(int number, double log_effect) {
  const int index = number - 1;
  const auto kind = static_cast<Earnings>(index % 3);
  const int units = std::array{200, 500, 1000, 2000, 5000}[index / 3 % 5];
  const double treated_share = std::array{0.5, 2.0 / 3, 0.8, 1.0 / 3}[index / 15 % 4];
  const double sign = index / 60 % 2 == 0 ? 1 : -1;
  Random random(3, number);
  const double sigma = 0.8 + 0.4 * random.uniform();
  const double control_rate = 0.75 + 0.15 * random.uniform();
  const double treated_rate = control_rate + 0.06 * random.uniform();

  const auto outcome = [&](bool treated) {
    const double level = std::exp(sigma * random.normal() + (treated ? sign * log_effect : 0));
    const double chance = random.uniform();
    if (kind == Earnings::counts) return std::floor(2 * level * chance);
    return kind == Earnings::zero_inflated && chance < 0.3 ? 0 : std::round(20'000 * level);
  };
  const int treated = static_cast<int>(units * treated_share);
  Trial trial{{treated, {}}, {units - treated, {}}};
  for (int unit = 0; unit < units; ++unit) {
    const bool is_treated = unit < treated;
    const double value = outcome(is_treated);
    if (random.uniform() > (is_treated ? treated_rate : control_rate)) continue;
    (is_treated ? trial.treated : trial.control).outcomes.push_back(value);
  }
  return trial;
}

/// The same, with the effect at which the asymptotic worst-case p-value is between 0.02 and 0.06.
inline Trial income_trial_near_threshold(int number) {
  const double target = 0.02 + 0.04 * Random(4, number).uniform();
  double low = 0;
  double high = 4;
  for (int step = 0; step < 12; ++step) {
    const double middle = (low + high) / 2;
    const TestResult result =
        run_test(income_trial(number, middle), {.method = Method::asymptotic});
    (result.worst_p.value_or(Bracket{0, 0}).lower > target ? low : high) = middle;
  }
  return income_trial(number, high);
}

}  // namespace arate::bench
