#include "arate/estimators/naive.h"

#include <doctest/doctest.h>

namespace arate {
namespace {

// Student's (1908) hours of extra sleep, taken as two independent groups, with dropouts added.
const Trial kSleep{{12, {0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2}},
                   {15, {1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4}}};

TEST_CASE("the naive difference is R's t.test among the reporters") {
  const NaiveDifference naive = naive_difference(kSleep, 0.05).value();
  CHECK(naive.estimate == doctest::Approx(-1.58));
  CHECK(naive.welch->p_value == doctest::Approx(0.07939414).epsilon(1e-7));
  CHECK(naive.welch->interval.lower == doctest::Approx(-3.3654832).epsilon(1e-7));
  CHECK(naive.welch->interval.upper == doctest::Approx(0.2054832).epsilon(1e-7));
}

TEST_CASE("the naive test of an end of its interval has p equal to alpha") {
  const double end = naive_difference(kSleep, 0.01)->welch->interval.upper;
  CHECK(naive_difference(kSleep, 0.01, end)->welch->p_value == doctest::Approx(0.01));
}

TEST_CASE("there is no t test without a variance") {
  CHECK_FALSE(naive_difference({{2, {1}}, {2, {}}}, 0.05));
  CHECK_FALSE(naive_difference({{2, {1}}, {2, {1, 2}}}, 0.05)->welch);
  CHECK_FALSE(naive_difference({{3, {0.1, 0.1, 0.1}}, {3, {0.7, 0.7, 0.7}}}, 0.05)->welch);
}

}  // namespace
}  // namespace arate
