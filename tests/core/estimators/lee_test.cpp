#include "arate/estimators/lee.h"

#include <doctest/doctest.h>

#include <algorithm>
#include <bitset>
#include <cmath>
#include <random>

namespace arate {
namespace {

Arm binary_arm(int yes, int no, int missing) {
  Arm arm{yes + no + missing, std::vector<double>(no, 0)};
  arm.outcomes.insert(arm.outcomes.end(), yes, 1);
  return arm;
}

bool within(double value, double expected, double tolerance) {
  return std::abs(value - expected) <= tolerance;
}

// Bursztyn, González and Yanagizawa-Drott (2020): applied for a job outside the home.
const Trial kJobApplications{binary_arm(31, 164, 58), binary_arm(11, 183, 53)};

TEST_CASE("Lee bounds match Stata's leebounds on a published trial") {
  const LeeBounds lee = lee_bounds(kJobApplications, 0.05).value();
  CHECK_FALSE(lee.trims_treated);
  CHECK(within(lee.bounds.lower, 0.1011938, 1e-7));
  CHECK(within(lee.bounds.upper, 0.1202325, 1e-7));
  CHECK(within(lee.standard_errors->lower / 0.0313544, 1, 0.02));
  CHECK(within(lee.standard_errors->upper / 0.055532, 1, 0.02));
  CHECK(within(lee.interval->lower / 0.0442, 1, 0.02));
  CHECK(within(lee.interval->upper / 0.2211, 1, 0.02));
}

TEST_CASE("Lee bounds are the extremes over every way of trimming") {
  std::mt19937 random(1);
  for (int round = 0; round < 50; ++round) {
    const unsigned kept = 1 + random() % 8;
    Trial trial{{10, {}}, {10, std::vector<double>(kept, 1)}};
    for (int unit = 0; unit < 8; ++unit) trial.treated.outcomes.push_back(random() % 5);
    std::vector<double> effects;
    for (unsigned subset = 0; subset < 256; ++subset) {
      const std::bitset<8> keeps(subset);
      double sum = 0;
      for (int unit = 0; unit < 8; ++unit) sum += keeps[unit] ? trial.treated.outcomes[unit] : 0;
      if (keeps.count() == kept) effects.push_back(sum / kept - 1);
    }
    const Range bounds = lee_bounds(trial, 0.05)->bounds;
    CHECK(within(bounds.lower, *std::min_element(effects.begin(), effects.end()), 1e-12));
    CHECK(within(bounds.upper, *std::max_element(effects.begin(), effects.end()), 1e-12));
  }
}

TEST_CASE("with equal reporting rates, the Lee bounds are one number") {
  for (int size = 2; size < 60; ++size) {
    Trial trial{{size, {}}, {2, {0.1, 0.2}}};
    for (int unit = 0; unit < size; ++unit) trial.treated.outcomes.push_back(unit * unit / 7.0);
    const Range bounds = lee_bounds(trial, 0.05)->bounds;
    CHECK(bounds.lower == bounds.upper);
  }
}

TEST_CASE("swapping the arms mirrors the Lee bounds") {
  const LeeBounds lee = *lee_bounds(kJobApplications, 0.1);
  const LeeBounds swapped = *lee_bounds({kJobApplications.control, kJobApplications.treated}, 0.1);
  CHECK(swapped.trims_treated);
  CHECK(within(swapped.bounds.lower, -lee.bounds.upper, 1e-12));
  CHECK(within(swapped.standard_errors->lower, lee.standard_errors->upper, 1e-12));
  CHECK(within(swapped.interval->upper, -lee.interval->lower, 1e-12));
}

TEST_CASE("the Imbens-Manski interval is two-sided at a point and one-sided for wide bounds") {
  const auto critical_value = [](const Trial& trial) {
    const LeeBounds lee = *lee_bounds(trial, 0.05);
    return (lee.bounds.lower - lee.interval->lower) / lee.standard_errors->lower;
  };
  CHECK(within(critical_value({binary_arm(6, 4, 0), binary_arm(3, 7, 0)}), 1.959964, 1e-6));
  CHECK(within(critical_value({binary_arm(5000, 5000, 0), binary_arm(3000, 3000, 4000)}), 1.644854,
               1e-6));
}

TEST_CASE("with too few reporters, Lee's figures are absent and never NaN") {
  CHECK_FALSE(lee_bounds({{3, {1, 2}}, {3, {}}}, 0.05));
  const LeeBounds one = *lee_bounds({{3, {1, 2, 6}}, {3, {1}}}, 0.05);
  CHECK(one.bounds.lower == 0);
  CHECK(one.bounds.upper == 5);
  CHECK_FALSE(one.interval);
  const LeeBounds constant = *lee_bounds({{3, {2, 2, 2}}, {3, {1, 1}}}, 0.05);
  CHECK(constant.interval->lower == 1);
  CHECK(constant.interval->upper == 1);
}

}  // namespace
}  // namespace arate
