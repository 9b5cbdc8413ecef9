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

/// Two or three groups. Those in `lowering` lose people to treatment, the others gain them, and
/// those who come or go all make the effect look greater.
Population population_in_groups(Random& random, unsigned& lowering) {
  Population population{random_design(random)};
  const int groups = population.design.treated.size() > 14 && random.below(2) == 0 ? 3 : 2;
  lowering = 1 + random.below((1U << groups) - 2);
  population.effect = std::array{0.0, 0.0, 1.0, -0.6}[random.below(4)];
  const double harm = std::array{1.0, 4.0, 1000.0}[random.below(3)];
  const bool coarse = random.below(3) == 0;
  const bool with_baseline = random.below(4) == 0;
  for (std::size_t unit = 0; unit < population.design.treated.size(); ++unit) {
    const int group = static_cast<int>(unit % groups);
    const double noise = coarse ? random.below(2) : random.normal();
    double treated = noise + population.effect;
    double control = noise;
    if (random.below(3) == 0) {
      const bool lowers = (lowering >> group & 1) != 0;
      treated = lowers ? NAN : treated + harm;
      control = lowers ? control - harm : NAN;
    }
    population.design.groups.push_back(group);
    population.if_treated.push_back(treated);
    population.if_control.push_back(control);
    if (with_baseline) population.baseline.push_back(noise + random.normal());
  }
  return population;
}

TEST_CASE("groups with their own directions hold the level, and the same data pooled do not") {
  Random random(5);
  int sharp = 0;
  int pooled_failures = 0;
  for (int round = 0; round < 300; ++round) {
    CAPTURE(round);
    unsigned lowering = 0;
    const Population population = population_in_groups(random, lowering);
    Population pooled = population;
    pooled.design.groups.clear();
    const TestOptions options{.null_effect = population.effect,
                              .alternative = Alternative::greater};
    // Under the true directions, under whichever are worst, and with the groups pooled.
    std::array<std::vector<double>, 3> p_values;
    for (const Treated& treated : all_assignments(population.design)) {
      const auto add = [&](int kind, const std::optional<DesignCounts>& counts) {
        if (!counts) return p_values[kind].push_back(1);
        const int worst = *std::max_element(counts->reaching.begin(), counts->reaching.end());
        p_values[kind].push_back(1.0 * (kind == 0 ? counts->reaching.at(lowering) : worst) /
                                 counts->assignments);
      };
      const std::optional<DesignCounts> counts = counts_for(population, treated, options);
      add(0, counts);
      add(1, counts);
      add(2, counts_for(pooled, treated, options));
    }
    CHECK(holds_level(p_values[0]));
    CHECK(holds_level(p_values[1]));
    sharp += *std::min_element(p_values[1].begin(), p_values[1].end()) <= 0.2 ? 1 : 0;
    pooled_failures += holds_level(p_values[2]) ? 0 : 1;
  }
  CHECK(sharp > 50);
  CHECK(pooled_failures > 10);
}

TEST_CASE("with the true defiers counted as dropouts, the test is the plain one of what remains") {
  // The three lowest controls are a fifth of the fifteen who reported.
  Trial all{{16, {}}, {16, {-30, -20, -10}}};
  Trial remaining{{16, {}}, {16, {}}};
  for (int unit = 0; unit < 16; ++unit) {
    for (Trial* trial : {&all, &remaining}) {
      trial->treated.outcomes.push_back(unit + 6.5);
      if (unit < 12) trial->control.outcomes.push_back(unit);
    }
  }
  const auto exact_p = [](const Trial& trial, double defiers) {
    const TestOptions options{.draws = 40'000,
                              .direction = Direction::raises,
                              .beta = 0,
                              .alternative = Alternative::greater,
                              .defiers = defiers};
    return run_design_test(design_of(trial), outcomes_of(trial), options).test.worst_p->upper;
  };
  const double expected = exact_p(remaining, 0);
  const double noise = 4 * std::sqrt(2 * expected / 40'000);
  CHECK(std::abs(exact_p(all, 0.2) - expected) < noise);
  CHECK(exact_p(all, 0.199) < expected - noise);
}

TEST_CASE("an arm of all 1s has as much power as an arm of all 0s") {
  const auto exact_p = [](double usual, double rare) {
    Trial trial{{9, std::vector<double>(9, usual)}, {9, std::vector<double>(9, usual)}};
    std::fill_n(trial.treated.outcomes.begin(), 7, rare);
    return run_design_test(design_of(trial), outcomes_of(trial), {.sampling = Sampling::exact})
        .test.worst_p->upper;
  };
  CHECK(exact_p(0, 1) < 0.01);
  CHECK(exact_p(1, 0) == doctest::Approx(exact_p(0, 1)));
}

TEST_CASE("the check of the level fails when treated outcomes are not capped") {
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
