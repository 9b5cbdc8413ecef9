#include <doctest/doctest.h>

#include <cmath>
#include <map>
#include <set>

#include "arate/analysis/json.h"
#include "arate/error.h"
#include "arate/simulate/simulate_json.h"
#include "arate/stats/moments.h"

using namespace arate;

TEST_CASE("simulated trials have the design's reporting rates, means and spreads") {
  constexpr int kReps = 400;
  const Scenario scenario{200, 150, 0.6, 0.2, 0.5, 2, 3};
  Moments treated;
  Moments control;
  for (int rep = 0; rep < kReps; ++rep) {
    const Trial trial = simulate_trial(scenario, 1, rep);
    REQUIRE(trial.treated.size == 150);
    REQUIRE(trial.control.size == 50);
    for (const double outcome : trial.treated.outcomes) treated.add(outcome);
    for (const double outcome : trial.control.outcomes) control.add(outcome);
  }
  CHECK(std::abs(treated.count / (150.0 * kReps) - 0.8) < 0.005);
  CHECK(std::abs(control.count / (50.0 * kReps) - 0.6) < 0.012);
  // A quarter of the treated reporters are if-reporters.
  CHECK(std::abs(treated.mean() - (0.5 + 2.0 / 4)) < 0.05);
  CHECK(std::abs(treated.spread / treated.count - (9 + 4 * 3.0 / 16)) < 0.3);
  CHECK(std::abs(control.mean()) < 0.04);
  CHECK(std::abs(control.spread / control.count - 1) < 0.06);
}

TEST_CASE("with varying effects, each trial's average effect on always-reporters is the design's") {
  // With a spread of 0, every treated outcome is the always-reporters' untreated mean plus the
  // effect.
  const Trial constant = simulate_trial({40, 20, 1, 0, 0.25, 0, 0}, 3, 7);
  const Trial untouched = simulate_trial({40, 20, 1, 0, 0, 0, 1}, 3, 7);
  const double mean = (moments_of(untouched.treated.outcomes).mean() +
                       moments_of(untouched.control.outcomes).mean()) /
                      2;
  for (const double outcome : constant.treated.outcomes)
    CHECK(outcome == doctest::Approx(mean + 0.25));
}

TEST_CASE("a replication depends on its number and the seed") {
  const auto outcomes = [](std::uint32_t seed, int rep) {
    return simulate_trial({}, seed, rep).treated.outcomes;
  };
  CHECK(outcomes(1, 5) == outcomes(1, 5));
  CHECK(outcomes(1, 5) != outcomes(1, 6));
  CHECK(outcomes(1, 5) != outcomes(2, 5));
  CHECK(seed_for_draws(1, 5) != seed_for_draws(1, 6));
}

TEST_CASE("the paper's design gives the rejection rates of its Table 2") {
  TestOptions options;
  options.direction = Direction::raises;
  options.draws = 1000;
  options.stop_at = StopAt::decision;
  const auto study = [&](double effect) {
    Tally tally;
    for (int rep = 1; rep <= 300; ++rep) tally += replicate({.effect = effect}, options, rep);
    CHECK(tally.undecided == 0);
    return tally.rejections / 300.0;
  };
  CHECK(std::abs(study(1) - 0.9218) < 0.05);
  CHECK(study(0) < 0.03);
}

TEST_CASE("impossible designs are refused, and designs and tallies survive JSON") {
  CHECK_THROWS_AS(validate(Scenario{.treated = 100}), InputError);
  CHECK_THROWS_AS(validate(Scenario{.if_share = 0.2}), InputError);
  CHECK_THROWS_AS(validate(Scenario{.spread = -1}), InputError);
  Json scenario = scenario_json({200, 150, 0.6, 0.2, 0.5, 2, 3});
  CHECK(scenario_json(scenario_from_json(scenario)) == scenario);
  scenario["n"] = 200.5;
  CHECK_THROWS_AS(scenario_from_json(scenario), InputError);
  const Json tally = tally_json({100, 20, 1, 2, 50, 30});
  CHECK(tally["standard_error"] == doctest::Approx(0.04));
  CHECK(tally_json(tally_from_json(tally)) == tally);
}

TEST_CASE("simulated blocks, clusters and baselines have the sizes and correlations asked for") {
  const Scenario scenario{.units = 20'000,
                          .treated = 5000,
                          .always_share = 1,
                          .if_share = 0,
                          .effect = 0,
                          .blocks = 400,
                          .cluster_size = 5,
                          .size_variation = 0.5,
                          .block_correlation = 0.2,
                          .cluster_correlation = 0.3,
                          .baseline_correlation = 0.6};
  const SimulatedTrial trial = simulate_units(scenario, 1, 1);
  const std::vector<double>& outcomes = trial.outcomes.values;
  std::map<int, std::vector<int>> clusters;
  Moments with_baseline;
  for (int unit = 0; unit < scenario.units; ++unit) {
    clusters[trial.design.clusters[unit]].push_back(unit);
    with_baseline.add(outcomes[unit] * trial.outcomes.baseline[unit]);
  }
  REQUIRE(clusters.size() == 4000);
  std::map<int, int> treated_in_block;
  std::set<std::size_t> sizes;
  Moments within_cluster;
  Moments within_block;
  int previous = clusters[0][0];
  for (const auto& [label, units] : clusters) {
    sizes.insert(units.size());
    const int block = trial.design.blocks[units[0]];
    treated_in_block[block] += trial.design.treated[units[0]] ? 1 : 0;
    within_cluster.add(outcomes[units[0]] * outcomes[units[1]]);
    if (label > 0 && trial.design.blocks[previous] == block)
      within_block.add(outcomes[previous] * outcomes[units[0]]);
    previous = units[0];
  }
  CHECK((*sizes.begin() <= 3 && *sizes.rbegin() >= 7 && *sizes.rbegin() <= 8));
  for (const auto& [block, treated] : treated_in_block) CHECK((treated == 2 || treated == 3));
  CHECK(std::abs(within_cluster.mean() - 0.5) < 0.06);
  CHECK(std::abs(within_block.mean() - 0.2) < 0.06);
  CHECK(std::abs(with_baseline.mean() - 0.6) < 0.05);
}
