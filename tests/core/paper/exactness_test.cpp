// The test against brute force in exact arithmetic, on outcomes that are hard to compute with.

#include <doctest/doctest.h>

#include "arate/error.h"
#include "support/wide_check.h"

using namespace arate;
using reference::Agreement;
using simulated::Kind;
using simulated::WideTrial;

namespace {

void check_equal(const WideTrial& wide) {
  Random random(81);
  const reference::WideOutcome outcome = reference::check_wide(wide, random);
  CHECK(outcome.exact == Agreement::equal);
  CHECK(outcome.search == Agreement::equal);
  CHECK(outcome.ranges_hold);
}

}  // namespace

TEST_CASE("no p-value is below the exact one, nor above it but by ties within rounding") {
  constexpr int kTrials = 3000;
  int equal = 0;
  for (int index = 0; index < kTrials; ++index) {
    CAPTURE(index);
    Random random(1, index);
    const WideTrial wide = simulated::wide_trial(random);
    const reference::WideOutcome outcome = reference::check_wide(wide, random);
    const Agreement worse = std::max(outcome.exact, outcome.search);
    const bool has_outliers = wide.kind <= Kind::outliers;
    REQUIRE(worse <= (has_outliers ? Agreement::near_tie : Agreement::equal));
    REQUIRE(outcome.ranges_hold);
    equal += worse == Agreement::equal ? 1 : 0;
  }
  CHECK(equal > 0.97 * kTrials);
}

TEST_CASE("an outlier does not break the ties of reporter sets that leave it out") {
  for (const double per_unit : {10.0, 3.0}) {
    CAPTURE(per_unit);
    WideTrial wide{Kind::far_decimals, {6, {1, 1, 2, 2, 2, 50'000}}, {7, {0, 0, 0, 1, 1, 1, 1}}};
    for (auto* arm : {&wide.treated, &wide.control}) {
      for (std::int64_t& outcome : arm->outcomes) outcome += 300'000'000;
    }
    wide.per_unit = per_unit;
    wide.options.beta = 0.2;
    check_equal(wide);
  }
}

TEST_CASE("an outlier of a million million does not make every assignment a tie") {
  WideTrial wide{Kind::outliers, {6, {5, 7, 8, 9, 11, 1'000'000'000'000}}, {6, {0, 1, 2, 3, 4, 6}}};
  wide.options = {.alpha = 0.7, .beta = 0.6};
  REQUIRE(reference::BruteForce(wide, 0).worst().value().exact < 0.01);
  check_equal(wide);
}

TEST_CASE("exact tails are right when the difference cannot cross 0") {
  WideTrial wide{Kind::arm_of_two, {2, {6, 6}}, {24, {}}};
  for (const std::int64_t value : {0, 1, 6, 8}) {
    wide.control.outcomes.insert(wide.control.outcomes.end(), 6, value);
  }
  check_equal(wide);
}

TEST_CASE("outcomes whose whole spread is near rounding are refused, not merged") {
  const auto refused = [](const Trial& trial, double null_effect) {
    CHECK_THROWS_WITH_AS(run_test(trial, {.null_effect = null_effect}),
                         doctest::Contains("cannot be told from rounding"), InputError);
  };
  refused({{5, {3, 1e120}}, {5, {4, 1, 2, 3, 4}}}, 0);
  refused({{3, {3e15 + 3, 3e15 + 3, 3e15 + 2}}, {4, {3e15, 3e15 + 1, 3e15 + 1, 3e15}}}, 0);
  refused({{6, {9e14 + 1}}, {2, {0, 0}}}, 9e14);
  // By enumeration in rational arithmetic.
  const TestResult milder =
      run_test({{5, {3, 1e60}}, {5, {4, 1, 2, 3, 4}}}, {.direction = Direction::raises});
  CHECK(milder.worst_p->upper == doctest::Approx(7.0 / 36));
  CHECK_NOTHROW(run_test({{3, {0.3, 0.1 + 0.2, 7}}, {3, {0.2, 0.2, 0.2}}}, {.null_effect = 0.1}));
}
