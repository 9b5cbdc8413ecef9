#include <doctest/doctest.h>

#include "arate/error.h"
#include "design/formula.h"

namespace arate::testing {
namespace {

/// Empty where a user would get an error, as when an arm has no reporter.
std::optional<DesignCounts> counts_for(const Population& population, const Treated& treated,
                                       const TestOptions& options) {
  try {
    return count_design_share(population.design_under(treated), population.outcomes_under(treated),
                              options, {.with_margins = true});
  } catch (const InputError&) {
    return std::nullopt;
  }
}

TEST_CASE("under every assignment of small populations, P(p <= x) is at most x") {
  Random random(1);
  int sharp = 0;
  for (int round = 0; round < 400; ++round) {
    CAPTURE(round);
    const Population population = random_population(random);
    const TestOptions options{.direction = population.direction, .null_effect = population.effect};
    const std::vector<Treated> assignments = all_assignments(population.design);
    // For a greater effect and a lesser one.
    std::array<std::vector<double>, 2> p_values;
    for (const Treated& treated : assignments) {
      const std::optional<DesignCounts> counts = counts_for(population, treated, options);
      if (counts) REQUIRE(counts->assignments == assignments.size());
      for (const int side : {0, 1}) {
        const int hypothesis = 2 * side + (population.direction == Direction::lowers ? 1 : 0);
        p_values[side].push_back(counts ? 1.0 * counts->reaching[hypothesis] / counts->assignments
                                        : 1);
      }
    }
    for (const std::vector<double>& side : p_values) {
      CHECK(holds_level(side));
      sharp += *std::min_element(side.begin(), side.end()) * side.size() < 1.5 ? 1 : 0;
    }
  }
  // A test that never rejected would hold its level too.
  CHECK(sharp > 200);
}

TEST_CASE("that check fails when treated outcomes are not capped") {
  Population population{{{true, true, true, true, false, false, false, false}},
                        {},
                        {0, 1, 2, 3, 4, 50, 60, 70},
                        {0, 1, 2, 3, 4, NAN, NAN, NAN}};
  const std::vector<Treated> assignments = all_assignments(population.design);
  for (const bool capped : {true, false}) {
    std::vector<double> p_values;
    for (const Treated& treated : assignments) {
      const Formula formula(population.design_under(treated), population.outcomes_under(treated),
                            {.direction = Direction::raises}, capped);
      const double observed = formula.observed();
      const auto reaches = [&](const Treated& z) { return formula.bound(z) >= observed - 1e-9; };
      p_values.push_back(1.0 * std::count_if(assignments.begin(), assignments.end(), reaches) /
                         assignments.size());
    }
    CHECK(holds_level(p_values) == capped);
  }
}

TEST_CASE("the running sums give the formula's value for every assignment") {
  Random random(2);
  int compared = 0;
  for (int round = 0; round < 80; ++round) {
    CAPTURE(round);
    const Population population = random_population(random);
    const std::vector<Treated> assignments = all_assignments(population.design);
    const Treated& real = assignments[random.below(assignments.size())];
    TestOptions options{.null_effect = std::array{0.0, 1.0, -0.6}[round % 3]};
    const std::optional<DesignCounts> counts = counts_for(population, real, options);
    if (!counts) continue;
    for (MarginDistribution margins : counts->margins) {
      options.direction = margins.direction;
      options.alternative = margins.side;
      const Formula formula(population.design_under(real), population.outcomes_under(real),
                            options);
      std::vector<double> bounds;
      bounds.reserve(assignments.size());
      for (const Treated& z : assignments) bounds.push_back(formula.bound(z));
      std::sort(bounds.begin(), bounds.end());
      std::sort(margins.bounds.begin(), margins.bounds.end());
      const auto close = [](double a, double b) { return a == b || std::abs(a - b) < 1e-9; };
      CHECK(close(margins.observed, formula.observed()));
      CHECK(std::equal(bounds.begin(), bounds.end(), margins.bounds.begin(), margins.bounds.end(),
                       close));
      ++compared;
    }
  }
  CHECK(compared > 250);
}

TEST_CASE("a very large effect gets the least p-value that a small design allows") {
  const std::vector<bool> treated{true, false, true, false, true, false,
                                  true, false, true, false, true, false};
  UnitOutcomes outcomes;
  for (int unit = 0; unit < 12; ++unit)
    outcomes.values.push_back(unit % 5 + (treated[unit] ? 1000 : 0));
  const std::vector<int> pairs{0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5};
  const auto exact_p = [&](const TrialDesign& design, Alternative side) {
    return run_design_test(design, outcomes, {.alternative = side}).test.worst_p->upper;
  };
  CHECK(exact_p({treated}, Alternative::greater) == doctest::Approx(1.0 / 924));
  CHECK(exact_p({treated, pairs}, Alternative::two_sided) == doctest::Approx(2.0 / 64));
  CHECK(exact_p({treated, pairs}, Alternative::less) == 1);
}

}  // namespace
}  // namespace arate::testing
