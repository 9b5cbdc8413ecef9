#pragma once

// Seeded, simulated trials with the outcomes of labour economics, whose p-values lie near the
// threshold. Long tails and unequal arms make them the hardest ordinary work for the search.

#include <array>
#include <cmath>
#include <optional>

#include "arate/paper/test.h"
#include "arate/stats/random.h"

namespace arate::bench {

enum class Earnings { log_normal, zero_inflated, counts };

struct IncomeScenario {
  /// The stream of random numbers.
  int number = 0;
  Earnings kind = Earnings::log_normal;
  int units = 0;
  double treated_share = 0;
  /// The sign of the effect.
  double sign = 1;
  /// The standard deviation of the logarithm; drawn from 0.8 to 1.2 when empty.
  std::optional<double> sigma{};
};

/// `log_effect` multiplies the treated outcomes, or their rate, by its exponential.
inline Trial income_trial(const IncomeScenario& scenario, double log_effect) {
  Random random(3, scenario.number);
  const double sigma = scenario.sigma.value_or(0.8 + 0.4 * random.uniform());
  const double control_rate = 0.75 + 0.15 * random.uniform();
  const double treated_rate = control_rate + 0.06 * random.uniform();

  const auto outcome = [&](bool treated) {
    const double level =
        std::exp(sigma * random.normal() + (treated ? scenario.sign * log_effect : 0));
    const double chance = random.uniform();
    if (scenario.kind == Earnings::counts) return std::floor(2 * level * chance);
    const bool zero = scenario.kind == Earnings::zero_inflated && chance < 0.3;
    return zero ? 0 : std::round(20'000 * level);
  };
  const int treated = static_cast<int>(scenario.units * scenario.treated_share);
  Trial trial{{treated, {}}, {scenario.units - treated, {}}};
  for (int unit = 0; unit < scenario.units; ++unit) {
    const bool is_treated = unit < treated;
    const double value = outcome(is_treated);
    if (random.uniform() > (is_treated ? treated_rate : control_rate)) continue;
    (is_treated ? trial.treated : trial.control).outcomes.push_back(value);
  }
  return trial;
}

/// The same, with the effect at which the asymptotic worst-case p-value is between 0.02 and 0.06.
inline Trial near_threshold(const IncomeScenario& scenario) {
  const double target = 0.02 + 0.04 * Random(4, scenario.number).uniform();
  double low = 0;
  double high = 4;
  for (int step = 0; step < 12; ++step) {
    const double middle = (low + high) / 2;
    const TestResult result =
        run_test(income_trial(scenario, middle), {.method = Method::asymptotic});
    (result.worst_p.value_or(Bracket{0, 0}).lower > target ? low : high) = middle;
  }
  return income_trial(scenario, high);
}

/// Trials 1 to 120 cross three kinds of outcome, five sizes, four allocations and both signs of the
/// effect.
inline Trial mixed_income_trial(int number) {
  const int index = number - 1;
  return near_threshold({number, static_cast<Earnings>(index % 3),
                         std::array{200, 500, 1000, 2000, 5000}[index / 3 % 5],
                         std::array{0.5, 2.0 / 3, 0.8, 1.0 / 3}[index / 15 % 4],
                         index / 60 % 2 == 0 ? 1.0 : -1.0});
}

/// Trials 1 to 18 are log-normal with the longest tail. They cross three sizes, arms of 2, 3 and 4
/// to 1, and both signs of the effect.
inline Trial log_normal_trial(int number) {
  const int index = number - 1;
  return near_threshold(
      {1000 + number, Earnings::log_normal, std::array{1500, 2500, 4000}[index % 3],
       std::array{2.0 / 3, 0.75, 0.8}[index / 3 % 3], index / 9 % 2 == 0 ? 1.0 : -1.0, 1.2});
}

}  // namespace arate::bench
