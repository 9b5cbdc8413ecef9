#include "arate/paper/interval.h"

#include <doctest/doctest.h>

#include "arate/error.h"
#include "support/random_trials.h"
#include "support/reference.h"

using namespace arate;

namespace {

bool rejects(const Trial& trial, TestOptions options, double null) {
  options.null_effect = null;
  options.stop_at = StopAt::decision;
  const Decision decision = run_test(trial, options).decision;
  return decision == Decision::reject || decision == Decision::contradicted;
}

void check_ends(const Trial& trial, const TestOptions& options, double standard_error) {
  const Interval interval = find_interval(trial, options);
  REQUIRE(!interval.empty());
  REQUIRE((interval.lower.inside && interval.upper.inside));
  for (const auto& [end, outward] : {std::pair(interval.lower, -1), std::pair(interval.upper, 1)}) {
    REQUIRE(end.ending == Ending::finished);
    CHECK(!rejects(trial, options, *end.inside));
    CHECK(outward * (end.value - *end.inside) > 0);
    CHECK(
        outward * (end.value - *end.inside) <=
        std::max(0.035 * standard_error, (*interval.upper.inside - *interval.lower.inside) / 100));
    for (const double beyond : {0.0, 1e-6, 0.01, 0.1, 1.0, 100.0}) {
      CHECK(rejects(trial, options, end.value + outward * beyond * standard_error));
    }
  }
}

}  // namespace

TEST_CASE("nulls just outside the interval are rejected and those just inside are not") {
  for (int index = 0; index < 12; ++index) {
    CAPTURE(index);
    Random random(61, index);
    TestOptions options;
    options.draws = 500;
    options.statistic = index % 2 == 0 ? Statistic::t2 : Statistic::t1;
    options.direction = index % 3 == 0 ? Direction::raises : Direction::either;
    if (index % 4 == 3) options.method = Method::asymptotic;
    check_ends(simulated::normal_trial(random, 40, 37, 30, 26, 1), options, 0.25);
  }
}

TEST_CASE("no null outside the interval survives a brute force, even past the first rejection") {
  int finite_ends = 0;
  int with_gaps = 0;
  for (int index = 0; index < 200; ++index) {
    CAPTURE(index);
    Random random(62, index);
    const Trial trial = simulated::trial(random, 5);
    TestOptions options = simulated::options(random);
    options.beta = std::min(options.beta, 0.04);
    if (index % 2 == 0) options.method = Method::asymptotic;
    const Interval interval = find_interval(trial, options);
    finite_ends += !interval.empty() && std::isfinite(interval.lower.value) ? 1 : 0;

    const auto survives = [&](double null) {
      options.null_effect = null;
      return reference::worst_p(trial, options).value_or(0) > options.alpha - options.beta + 1e-12;
    };
    // Differences between outcomes are where ties, and so isolated survivors, occur.
    std::vector<double> nulls{-1e5, 1e5};
    for (const double treated : trial.treated.outcomes) {
      for (const double control : trial.control.outcomes) nulls.push_back(treated - control);
    }
    for (int step = -12; step <= 12; ++step) nulls.push_back(step * 0.75);
    std::sort(nulls.begin(), nulls.end());
    int runs = 0;
    bool previous = false;
    for (const double null : nulls) {
      CAPTURE(null);
      const bool kept = survives(null);
      runs += kept && !previous ? 1 : 0;
      previous = kept;
      if (!kept) continue;
      REQUIRE(!interval.empty());
      REQUIRE(interval.lower.value <= null);
      REQUIRE(null <= interval.upper.value);
    }
    with_gaps += runs > 1 ? 1 : 0;
  }
  CHECK(finite_ends > 40);
  CHECK(with_gaps > 0);
}

TEST_CASE("a trial too small to reject anything has infinite ends") {
  const Interval interval = find_interval({{3, {5, 6, 7}}, {3, {1, 2}}}, {});
  CHECK(!interval.empty());
  CHECK(interval.lower.value == -reference::kInfinite);
  CHECK(interval.upper.value == reference::kInfinite);
  CHECK(interval.lower.ending == Ending::finished);
  CHECK(find_interval({{3, {}}, {3, {}}}, {}).upper.value == reference::kInfinite);
}

TEST_CASE("the interval is empty when every null is rejected or the direction is contradicted") {
  Random random(63);
  const Trial trial = simulated::normal_trial(random, 40, 15, 40, 32, 0);
  TestOptions options;
  options.draws = 500;
  options.direction = Direction::raises;
  REQUIRE(run_test(trial, options).decision == Decision::contradicted);
  CHECK(find_interval(trial, options).empty());
  // Without the pretest, the imbalance in reporting rejects every null by itself.
  options.beta = 0;
  REQUIRE(run_test(trial, options).decision == Decision::reject);
  CHECK(find_interval(trial, options).empty());
  options.method = Method::asymptotic;
  CHECK(find_interval(trial, options).empty());
}

TEST_CASE("a cancelled interval holds the finished one") {
  Random random(64);
  const Trial trial = simulated::normal_trial(random, 50, 47, 50, 45, 1);
  TestOptions options;
  options.draws = 1000;
  const IntervalEnd finished = find_interval_end(trial, Side::lower, options);
  const IntervalEnd cancelled =
      find_interval_end(trial, Side::lower, options, [](const Progress&) { return false; });
  CHECK(cancelled.ending == Ending::cancelled);
  CHECK(cancelled.value <= finished.value);
  options.sampling = Sampling::exact;
  CHECK_THROWS_AS(find_interval(trial, options), InputError);
}

TEST_CASE("the interval holds a null that ties between the arms let an exact test keep") {
  // 0.8 - 0.1 is not quite 0.7.
  for (const auto& [null, treated] : {std::pair(0.0, 0.1), std::pair(0.7, 0.8)}) {
    Trial trial{{60, std::vector(56, treated)}, {60, std::vector(53, 0.1)}};
    std::fill_n(trial.treated.outcomes.begin(), 33, treated + 1);
    std::fill_n(trial.control.outcomes.begin(), 18, 1.1);
    int disagreements = 0;
    for (int seed = 0; seed < 30; ++seed) {
      TestOptions options;
      options.draws = 99;
      options.seed = seed;
      REQUIRE(!rejects(trial, options, null));
      CHECK(find_interval_end(trial, Side::lower, options).value <= null);
      options.sampling = Sampling::monte_carlo;
      disagreements += find_interval_end(trial, Side::lower, options).value > null ? 1 : 0;
    }
    CHECK(disagreements > 0);
  }
}

TEST_CASE("the monitor hears of ends that narrow to the interval") {
  Random random(65);
  const Trial trial = simulated::normal_trial(random, 300, 280, 300, 270, 1);
  std::vector<Progress> heard{{}};
  const Interval interval = find_interval(trial, {}, [&](const Progress& progress) {
    CHECK(progress.fraction >= heard.back().fraction);
    CHECK(progress.interval_lower >= heard.back().interval_lower);
    CHECK(progress.interval_upper <= heard.back().interval_upper);
    heard.push_back(progress);
    return true;
  });
  CHECK(heard.back().interval_lower == interval.lower.value);
  CHECK(heard.back().interval_upper == interval.upper.value);
}
