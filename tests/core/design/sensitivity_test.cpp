#include "arate/sensitivity/sensitivity.h"

#include <doctest/doctest.h>

#include <cmath>
#include <map>

#include "arate/design/inference.h"
#include "arate/error.h"
#include "arate/estimators/rare_events.h"
#include "arate/simulate/scenario.h"
#include "arate/stats/moments.h"
#include "arate/stats/random.h"

namespace arate {
namespace {

const TestOptions kLargeSample{.method = Method::asymptotic};

Sensitivity of_trial(const Trial& trial, const TestOptions& options,
                     std::optional<Range> range = {}) {
  return analyse_sensitivity(design_of(trial), outcomes_of(trial), options, range);
}

TEST_CASE("the bounds for everyone, and for defiers, are those worked by hand") {
  // Reporters' means are 4 and 3, with standard deviations of root 5 and 1.
  const Trial trial{{5, {1, 3, 5, 7}}, {4, {2, 4}}};
  const Sensitivity found = of_trial(trial, {}, Range{0, 10});
  CHECK(found.extremes.lee.bounds.lower == doctest::Approx(16.0 / 5 - 26.0 / 4));
  CHECK(found.extremes.lee.bounds.upper == doctest::Approx(26.0 / 5 - 6.0 / 4));
  CHECK(found.shifts[1].bounds.lee.bounds.lower ==
        doctest::Approx(1 - 0.25 * (0.2 * std::sqrt(5) + 0.5)));
  CHECK(of_trial(trial, {}).range.upper == 7);
  CHECK_THROWS_WITH_AS(of_trial(trial, {}, Range{0, 6}), doctest::Contains("one outcome is 7"),
                       InputError);
  // Half of the controls' reporters leaves a quarter of each arm: 1.25 treated, and one control.
  const Range bounds =
      large_sample_part(design_of(trial), outcomes_of(trial), {.defiers = 0.5}).lee->bounds;
  CHECK(bounds.lower == doctest::Approx((1 + 0.25 * 3) / 1.25 - 4));
  CHECK(bounds.upper == doctest::Approx((7 + 0.25 * 5) / 1.25 - 2));
}

TEST_CASE("with groups, the bounds are each group's own, weighted by its always-reporters") {
  const std::array<Trial, 2> groups{Trial{{6, {1, 2, 4, 8, 9}}, {6, {0, 3, 5}}},
                                    Trial{{4, {20, 25}}, {4, {11, 12, 19, 30}}}};
  TrialDesign design;
  UnitOutcomes outcomes;
  for (const int group : {0, 1}) {
    for (const bool treated : design_of(groups[group]).treated) design.treated.push_back(treated);
    for (const double value : outcomes_of(groups[group]).values) outcomes.values.push_back(value);
    design.groups.resize(design.treated.size(), group);
  }
  const Range found = large_sample_part(design, outcomes, {}).lee->bounds;
  const Range first = lee_bounds(groups[0], 0.05)->bounds;
  const Range second = lee_bounds(groups[1], 0.05)->bounds;
  CHECK(found.lower == doctest::Approx(0.6 * first.lower + 0.4 * second.lower));
  CHECK(found.upper == doctest::Approx(0.6 * first.upper + 0.4 * second.upper));
  CHECK_THROWS_AS(large_sample_part(design, outcomes, {.defiers = 0.1}), InputError);
  CHECK_THROWS_AS(large_sample_part(design, outcomes, kLargeSample), InputError);
}

TEST_CASE(
    "the test rejects at the breakdown and not just beyond, and the shift tips where it says") {
  for (int round = 0; round < 6; ++round) {
    CAPTURE(round);
    const double sign = round % 2 == 0 ? 1 : -1;
    const SimulatedTrial trial = simulate_units({.units = 240,
                                                 .treated = 120,
                                                 .always_share = 0.8,
                                                 .effect = 1.2 * sign,
                                                 .blocks = 2,
                                                 .baseline_correlation = round < 3 ? 0.5 : 0},
                                                1, round);
    TestOptions options{.draws = 499};
    const Sensitivity found = analyse_sensitivity(trial.design, trial.outcomes, options);
    REQUIRE(found.breakdown);
    CHECK(found.defiers.back().amount > found.breakdown->share);
    for (const double beyond : {0.0, 0.001}) {
      options.defiers = found.breakdown->share + beyond;
      CHECK((run_design_test(trial.design, trial.outcomes, options).test.decision ==
             Decision::reject) == (beyond == 0));
    }
    // The shift's bounds move in proportion, and near the tipping point the nearer one is about two
    // errors from 0.
    const auto nearer = [&](int shift) {
      return sign > 0 ? found.shifts[shift].bounds.lee.bounds.lower
                      : -found.shifts[shift].bounds.lee.bounds.upper;
    };
    const double at_tipping =
        nearer(0) + (nearer(1) - nearer(0)) / 0.15 * (*found.tipping_point - 0.1);
    CHECK(at_tipping / found.shifts[0].bounds.lee.standard_errors->lower ==
          doctest::Approx(2.3).epsilon(0.4));
  }
  const Trial complete{{4, {5, 6, 7, 9}}, {4, {1, 2, 3, 4}}};
  CHECK_FALSE(of_trial(complete, {}).tipping_point);
  CHECK_FALSE(of_trial(complete, {.null_effect = 4}).breakdown);
}

TEST_CASE(
    "with equal weights, the breakdown as people is its share of the reporters, rounded down") {
  const Trial trial =
      simulate_trial({.units = 400, .treated = 200, .if_share = 0, .if_control_share = 0.08}, 1, 1);
  const Breakdown found = *of_trial(trial, kLargeSample).breakdown;
  CHECK(found.treated);
  CHECK(found.reporters == trial.treated.reported());
  CHECK(found.units == static_cast<int>(found.share * found.reporters + 1e-9));
}

TEST_CASE("a fit of reporting that separates gives no estimate") {
  SimulatedTrial trial = simulate_units({.baseline_correlation = 0.5}, 1, 1);
  CHECK(analyse_sensitivity(trial.design, trial.outcomes, kLargeSample).weighted->difference);
  for (std::size_t unit = 0; unit < 100; ++unit) {
    if (std::isnan(trial.outcomes.values[unit])) trial.outcomes.baseline[unit] += 50;
  }
  CHECK_FALSE(analyse_sensitivity(trial.design, trial.outcomes, kLargeSample).weighted->difference);
}

// One simulated population with no effect on anyone, assigned afresh each time.
TEST_CASE("each estimator's error matches its spread over re-randomizations") {
  constexpr int kUnits = 480;
  constexpr int kRounds = 250;
  Random random(8);
  TrialDesign design{std::vector<bool>(kUnits)};
  std::vector<double> values;
  std::vector<double> reluctance;
  std::vector<int> groups;
  design.covariates.emplace_back();
  for (int unit = 0; unit < kUnits; ++unit) {
    groups.push_back(unit % 2);
    design.blocks.push_back(unit / 120);
    design.clusters.push_back(unit / 3);
    design.covariates[0].push_back(random.normal());
    values.push_back(groups.back() + 0.5 * design.covariates[0].back() + random.normal());
    reluctance.push_back(0.4 * values.back() + random.normal());
  }
  std::map<std::string, std::pair<Moments, Moments>> found;
  const auto add = [&](const char* name, double estimate, double error) {
    found[name].first.add(estimate);
    found[name].second.add(error);
  };
  const auto add_bounds = [&](const char* name, const LeeBounds& lee) {
    add(name, lee.bounds.lower, lee.standard_errors->lower);
  };
  for (int round = 0; round < kRounds; ++round) {
    UnitOutcomes outcomes{values};
    for (unsigned cluster = 0, left = 0; cluster < kUnits / 3; ++cluster) {
      if (cluster % 40 == 0) left = 20;
      const bool treated = random.below(40 - cluster % 40) < left;
      left -= treated ? 1 : 0;
      for (unsigned unit = 3 * cluster; unit < 3 * cluster + 3; ++unit) {
        design.treated[unit] = treated;
        if (reluctance[unit] > (treated ? 1.6 : 0.8)) outcomes.values[unit] = NAN;
      }
    }
    design.groups.clear();
    const Sensitivity all = analyse_sensitivity(design, outcomes, kLargeSample, Range{-6, 6});
    add_bounds("Lee", all.defiers[0].bounds.lee);
    add_bounds("defiers", large_sample_part(design, outcomes, {.defiers = 0.1}).lee.value());
    add_bounds("extremes", all.extremes.lee);
    add_bounds("shift", all.shifts[1].bounds.lee);
    add("weighted", all.weighted->difference->estimate,
        all.weighted->difference->welch->standard_error);
    design.groups = groups;
    const LargeSamplePart within = large_sample_part(design, outcomes, {});
    add_bounds("within", *within.lee);
    add("naive", within.naive->estimate, within.naive->welch->standard_error);
  }
  for (const auto& entry : found) {
    const double ratio =
        entry.second.second.mean() / std::sqrt(entry.second.first.spread / kRounds);
    // The spread itself is known to 4.5%. Neyman's error is too large by the variance of the units'
    // own effects, which is great for the extremes: there a unit is filled in under one arm only.
    const double most = entry.first == "extremes" ? 1.8 : 1.2;
    CHECK_MESSAGE((ratio > 0.9 && ratio < most), entry.first, ": ", ratio);
  }
}

TEST_CASE("with nobody missing, the interval for rare events is Newcombe's") {
  // Three of the examples in Newcombe (1998), by his method 10.
  for (const auto& row : std::vector<std::array<double, 6>>{{9, 10, 3, 10, 0.1705, 0.8090},
                                                            {5, 56, 0, 29, -0.0381, 0.1926},
                                                            {0, 10, 0, 20, -0.1611, 0.2775}}) {
    const auto arm = [&](int at) {
      WeightedOutcomes own{std::vector<double>(static_cast<std::size_t>(row[at + 1]))};
      std::fill_n(own.outcomes.begin(), static_cast<int>(row[at]), 1);
      return own;
    };
    const double difference = row[0] / row[1] - row[2] / row[3];
    const Range found = *rare_event_interval(arm(0), arm(2), {difference, difference}, {});
    CHECK(std::abs(found.lower - row[4]) < 1e-4);
    CHECK(std::abs(found.upper - row[5]) < 1e-4);
  }
  WeightedOutcomes usual{std::vector<double>(20)};
  std::fill_n(usual.outcomes.begin(), 10, 1);
  CHECK_FALSE(rare_event_interval(usual, usual, {}, {}));
  CHECK_FALSE(rare_event_interval({{0, 1, 2}}, {{0, 0}}, {}, {}));
}

}  // namespace
}  // namespace arate
