// The test's promises: its size under the sharp null, and what must not change its result.

#include <doctest/doctest.h>

#include "arate/paper/test.h"
#include "support/random_trials.h"
#include "support/reference.h"

using namespace arate;

namespace {

template <typename Change>
Trial changed(Trial trial, Change change) {
  for (Arm* arm : {&trial.treated, &trial.control}) {
    for (double& outcome : arm->outcomes) outcome = change(outcome);
  }
  return trial;
}

void check_same(const TestResult& got, const TestResult& expected) {
  REQUIRE(got.decision == expected.decision);
  if (!expected.worst_p) return;
  // Only a bracket's closed part is fixed by the data; where a search stops may differ.
  REQUIRE(got.worst_p->lower <= expected.worst_p->upper + 1e-7);
  REQUIRE(expected.worst_p->lower <= got.worst_p->upper + 1e-7);
}

}  // namespace

TEST_CASE("under the sharp null, at most alpha of all assignments reject") {
  constexpr int kUnits = 10;
  double highest_rate = 0;
  for (int population = 0; population < 24; ++population) {
    CAPTURE(population);
    Random random(51, population);
    const int treated = 3 + static_cast<int>(random.below(4));
    const int if_reporters = static_cast<int>(random.below(4));
    const int always_reporters = kUnits - if_reporters - static_cast<int>(random.below(2));
    const auto distribution = static_cast<simulated::Distribution>(population % 5);
    std::vector<double> outcomes(kUnits);
    // If-reporters differ, which is what biases a comparison of those who remain.
    for (int unit = 0; unit < kUnits; ++unit) {
      outcomes[unit] = simulated::outcome(random, distribution, 3, unit >= always_reporters);
    }
    TestOptions options = simulated::options(random);
    options.null_effect = 0;
    options.beta = std::min(options.beta, 0.04);
    const bool lowers = options.direction == Direction::lowers;

    double rejections = 0;
    for (unsigned bits = 0; bits < 1U << kUnits; ++bits) {
      if (std::popcount(bits) != treated) continue;
      Trial trial{{treated, {}}, {kUnits - treated, {}}};
      for (int unit = 0; unit < always_reporters + if_reporters; ++unit) {
        const bool is_treated = (bits >> unit & 1) != 0;
        if (unit >= always_reporters && is_treated == lowers) continue;
        (is_treated ? trial.treated : trial.control).outcomes.push_back(outcomes[unit]);
      }
      // A contradicted direction is an error too, and is covered by the same alpha.
      const Decision decision = run_test(trial, options).decision;
      rejections += decision == Decision::reject || decision == Decision::contradicted ? 1 : 0;
    }
    const double rate = rejections / reference::choose(kUnits, treated);
    REQUIRE(rate <= options.alpha);
    highest_rate = std::max(highest_rate, rate);
  }
  CHECK(highest_rate > 0.05);
}

TEST_CASE("row order, scale, shift, sign and swapping the arms leave the result unchanged") {
  for (int index = 0; index < 300; ++index) {
    CAPTURE(index);
    Random random(52, index);
    const Trial trial = simulated::trial(random, index % 4 == 0 ? 6 : 9);
    TestOptions options = simulated::options(random);
    options.draws = 100;
    options.sampling = index % 4 == 0 ? Sampling::exact : Sampling::monte_carlo;
    if (index % 4 == 1) options.method = Method::asymptotic;
    if (index % 4 == 2) options.solver = Solver::search;
    const TestResult expected = run_test(trial, options);

    Trial reordered = trial;
    std::reverse(reordered.treated.outcomes.begin(), reordered.treated.outcomes.end());
    std::sort(reordered.control.outcomes.begin(), reordered.control.outcomes.end());
    check_same(run_test(reordered, options), expected);
    check_same(run_test(changed(trial, [](double y) { return y + 1000.1; }), options), expected);
    for (const double factor : {0.1, -1.0, -3.7e30, 1e-40}) {
      CAPTURE(factor);
      TestOptions scaled = options;
      scaled.null_effect *= factor;
      check_same(run_test(changed(trial, [&](double y) { return y * factor; }), scaled), expected);
    }
    TestOptions swapped = options;
    swapped.null_effect = -options.null_effect;
    if (options.direction == Direction::raises) swapped.direction = Direction::lowers;
    if (options.direction == Direction::lowers) swapped.direction = Direction::raises;
    check_same(run_test({trial.control, trial.treated}, swapped), expected);
  }
}
