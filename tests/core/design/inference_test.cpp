#include "arate/design/inference.h"

#include <doctest/doctest.h>

#include <cmath>
#include <map>

#include "arate/design/assignments.h"
#include "arate/error.h"
#include "arate/simulate/scenario.h"
#include "arate/stats/hypergeometric.h"
#include "arate/stats/random.h"

namespace arate::testing {
namespace {

const Scenario kSchools{.units = 120,
                        .treated = 60,
                        .always_share = 0.8,
                        .effect = 0.8,
                        .blocks = 3,
                        .cluster_size = 4,
                        .size_variation = 0.6,
                        .cluster_correlation = 0.2,
                        .baseline_correlation = 0.6};
const TestOptions kQuick{.draws = 499};

std::vector<double> numbers_of(const DesignResult& result) {
  const LeeBounds& lee = *result.large_sample.lee;
  return {result.test.worst_p->upper, *result.test.p_value, result.reporting.p_value,
          lee.bounds.lower,           lee.bounds.upper,     lee.interval->lower,
          lee.interval->upper};
}

TEST_CASE("the order of the rows and the groups' labels change no digit") {
  Random random(3);
  for (int round = 0; round < 12; ++round) {
    SimulatedTrial trial = simulate_units(kSchools, 1, round);
    auto& [design, outcomes] = trial;
    design.covariates.emplace_back();
    for (int unit = 0; unit < kSchools.units; ++unit) {
      // Coarse values make many units alike, which leaves the order the most freedom.
      outcomes.values[unit] = std::round(outcomes.values[unit]);
      outcomes.baseline[unit] = std::round(outcomes.baseline[unit] / 2);
      design.covariates[0].push_back(random.below(2));
      if (round % 2 == 0) design.weights.push_back(1 + random.below(2));
    }
    if (round % 3 == 0) design.clusters.clear();
    const std::vector<double> before = numbers_of(run_design_test(design, outcomes, kQuick));
    const auto shuffle = [](auto&... columns) {
      const auto one = [](auto& column) {
        Random same(4);
        for (std::size_t left = column.size(); left > 1; --left) {
          std::iter_swap(column.begin() + (left - 1), column.begin() + same.below(left));
        }
      };
      (one(columns), ...);
    };
    shuffle(design.treated, design.blocks, design.clusters, design.weights, design.covariates[0],
            outcomes.values, outcomes.baseline);
    for (int& label : design.blocks) label = -7 * label;
    for (int& label : design.clusters) label = label * 37 % 101;
    CHECK(numbers_of(run_design_test(design, outcomes, kQuick)) == before);
  }
}

TEST_CASE("a covariate that repeats another, or is constant within blocks, changes nothing") {
  auto [design, outcomes] = simulate_units(kSchools, 1, 1);
  const std::vector<double> before = numbers_of(run_design_test(design, outcomes, kQuick));
  design.covariates = {outcomes.baseline, {}, std::vector<double>(kSchools.units, 0.1)};
  for (const int block : design.blocks) design.covariates[1].push_back(1e6 + 0.1 * block);
  const std::vector<double> after = numbers_of(run_design_test(design, outcomes, kQuick));
  for (std::size_t at = 0; at < before.size(); ++at)
    CHECK(after[at] == doctest::Approx(before[at]));
}

TEST_CASE("shares of the work add up to the whole, and one that is lost cannot make a rejection") {
  const auto [design, outcomes] = simulate_units(kSchools, 1, 2);
  const DesignResult whole = run_design_test(design, outcomes, kQuick);
  REQUIRE(whole.test.decision == Decision::reject);
  std::vector<DesignCounts> shares;
  for (const int share : {2, 0, 1})
    shares.push_back(count_design_share(design, outcomes, kQuick, {share, 3}));
  CHECK(numbers_of(combine_design_counts(design, outcomes, kQuick, shares)) == numbers_of(whole));

  shares[0] =
      count_design_share(design, outcomes, kQuick, {2, 3}, [](const Progress&) { return false; });
  const TestResult stopped = combine_design_counts(design, outcomes, kQuick, shares).test;
  CHECK((stopped.decision == Decision::undecided && stopped.ending == Ending::cancelled));
  CHECK(stopped.worst_p->lower <= whole.test.worst_p->lower);
}

TEST_CASE("random draws treat each block's number of clusters, every choice equally often") {
  const design::Assignments assignments({{0, 5, 2}, {5, 3, 2}, {8, 40, 20}}, {.draws = 24'000});
  std::map<unsigned, int> counts;
  design::Batch batch;
  for (int first = 0; first < assignments.size(); first += design::kBatch) {
    assignments.fill(first, batch);
    for (int lane = 0; lane < design::kBatch; ++lane) {
      unsigned choice = 0;
      for (int cluster = 0; cluster < 8; ++cluster)
        choice |= (batch[cluster] >> lane & 1U) << cluster;
      ++counts[choice];
    }
  }
  // 10 choices in the first block times 3 in the second; 58.3 is chi-squared's 99.9% point.
  REQUIRE(counts.size() == 30);
  double chi_squared = 0;
  for (const auto& [choice, count] : counts) chi_squared += (count - 800.0) * (count - 800.0) / 800;
  CHECK(chi_squared < 58.3);
}

TEST_CASE("in one lottery, the test of reporting is Fisher's, and can contradict a direction") {
  const Trial trial{{8, {1, 2}}, {7, {1, 2, 3, 4, 5, 6, 7}}};
  const auto run = [&](Direction direction) {
    return run_design_test(design_of(trial), outcomes_of(trial),
                           {.direction = direction, .beta = 0.01});
  };
  const DesignResult raises = run(Direction::raises);
  CHECK(raises.reporting.against_raises == doctest::Approx(lower_tail({15, 8, 9}, 2)));
  CHECK(raises.reporting.difference == doctest::Approx(-0.75));
  CHECK((raises.test.decision == Decision::contradicted && !raises.test.p_value));
  CHECK(run(Direction::lowers).test.p_value);
  CHECK(run(Direction::either).test.p_value >= run(Direction::lowers).test.p_value);
}

TEST_CASE("the interval holds every null on a grid that the test keeps, and little more") {
  for (int round = 0; round < 6; ++round) {
    const SimulatedTrial trial = simulate_units(kSchools, 2, round);
    TestOptions options = kQuick;
    options.alternative = static_cast<Alternative>(round % 3);
    options.direction = round < 3 ? Direction::either : Direction::raises;
    const Interval interval = find_design_interval(trial.design, trial.outcomes, options);
    const auto kept = [&](double null_effect) {
      options.null_effect = null_effect;
      return run_design_test(trial.design, trial.outcomes, options).test.decision !=
             Decision::reject;
    };
    CHECK(std::isinf(interval.lower.value) == (options.alternative == Alternative::less));
    CHECK(std::isinf(interval.upper.value) == (options.alternative == Alternative::greater));
    for (const auto& [end, outward] :
         {std::pair(interval.lower.value, -1), std::pair(interval.upper.value, 1)}) {
      if (std::isinf(end)) continue;
      CHECK(kept(end - outward * 0.02));
      for (const double beyond : {1e-6, 0.03, 0.1, 0.4, 2.0, 50.0})
        CHECK_FALSE(kept(end + outward * beyond));
    }
  }
}

TEST_CASE("a design with too few assignments keeps every null") {
  const TrialDesign design{{true, true, true, false, false}, {}, {1, 1, 2, 3, 4}};
  const UnitOutcomes outcomes{{100, 101, 102, 1, 2}};
  const DesignResult result = run_design_test(design, outcomes, {});
  CHECK(result.assignments == 6);
  CHECK(result.smallest_p_value == doctest::Approx(1.0 / 3));
  CHECK(*result.test.p_value >= result.smallest_p_value);
  const Interval interval = find_design_interval(design, outcomes, {});
  CHECK((interval.lower.value == -HUGE_VAL && interval.upper.value == HUGE_VAL));
}

TEST_CASE("with single units in one lottery, the bounds are Lee's") {
  for (int round = 0; round < 20; ++round) {
    const Trial trial =
        simulate_trial({.units = 41, .treated = 15 + round, .always_share = 0.7}, 3, round);
    const LeeBounds expected = *lee_bounds(trial, 0.05);
    const LeeBounds found = *large_sample_part(design_of(trial), outcomes_of(trial), {}).lee;
    CHECK(found.bounds.lower == doctest::Approx(expected.bounds.lower));
    CHECK(found.bounds.upper == doctest::Approx(expected.bounds.upper));
    CHECK(found.trimmed_share == doctest::Approx(expected.trimmed_share));
  }
}

TEST_CASE("equal outcomes are never rejected for their rounding") {
  const Trial trial{{30, std::vector<double>(27, 0.1 + 0.2)}, {31, std::vector<double>(25, 0.3)}};
  const DesignResult result = run_design_test(design_of(trial), outcomes_of(trial), kQuick);
  CHECK(result.large_sample.p_value == 1);
  CHECK(result.test.worst_p->upper == 1);
}

TEST_CASE("a weight far above the rest loses no ties") {
  const std::vector<bool> treated{false, false, false, false, false, true, true, true, true};
  for (const double heavy : {1e4, 1e7, 1e9, 1e12}) {
    const auto exact_p = [&](const std::vector<double>& outcomes) {
      return run_design_test({treated, {}, {}, {1, 1, 1, 1, heavy, 1, 1, 1, 1}}, {outcomes},
                             {.direction = Direction::lowers, .alternative = Alternative::less})
          .test.worst_p->upper;
    };
    // The 15 of the 126 assignments that treat only zeros tie with the real one.
    CHECK(exact_p({0, 0, 1, 1, 1, 0, 0, 0, 0}) >= 15.0 / 126);
    CHECK(exact_p(std::vector<double>(9, 0)) == 1);
  }
}

TEST_CASE("an outlier that is trimmed away has no say in the bound's error") {
  const auto part_with = [](double outlier) {
    Trial trial{{22, {outlier}}, {22, {}}};
    for (int unit = 0; unit < 20; ++unit) {
      trial.control.outcomes.push_back(8 * (unit % 10));
      trial.treated.outcomes.push_back(8 * (unit % 10) + 12);
    }
    return large_sample_part(design_of(trial), outcomes_of(trial),
                             {.alternative = Alternative::greater});
  };
  CHECK(part_with(1e15).lee->standard_errors->lower ==
        doctest::Approx(part_with(100).lee->standard_errors->lower));
  CHECK(part_with(1e15).p_value > 0.05);
}

TEST_CASE("a design that cannot be tested is refused, with its cause") {
  const std::vector<bool> treated{true, true, true, false, false, false};
  const UnitOutcomes outcomes{{1, 2, 3, 4, 5, 6}};
  const auto refused = [](const TrialDesign& design, const UnitOutcomes& values,
                          const char* cause) {
    CHECK_THROWS_WITH_AS(run_design_test(design, values, {}), doctest::Contains(cause), InputError);
  };
  refused({treated, {1, 2}}, outcomes, "6 units but 2 block numbers");
  refused({treated, {}, {1, 2, 3, 3, 4, 5}}, outcomes, "Units 3 and 4 are in one cluster");
  refused({treated, {}, {1, 1, 1, 2, 3, 4}}, outcomes, "treated arm has fewer than two clusters");
  refused({treated, {1, 1, 2, 1, 1, 1}}, outcomes, "only one arm");
  refused({treated, {}, {}, {1, 1, 0, 1, 1, 1}}, outcomes, "weight of unit 3");
  refused({treated, {}, {}, {}, {{5, 5, 5, 2, 2, 2}}}, outcomes, "nothing to vary");
  refused({treated}, {{1, 2, 3, NAN, NAN, NAN}}, "Nobody in the control arm");
  refused({treated}, {{1, 2, HUGE_VAL, 4, 5, 6}}, "outcome of unit 3");
}

}  // namespace
}  // namespace arate::testing
