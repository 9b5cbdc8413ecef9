#include "arate/stats/draws.h"

#include <doctest/doctest.h>

#include <cmath>
#include <map>

#include "arate/stats/random.h"
#include "support/reference.h"

using namespace arate;

TEST_CASE("every assignment is equally likely") {
  constexpr int kDraws = 100'000;
  for (const int assigned : {1, 3, 4, 7}) {
    const Draws draws({8, assigned, 3, 5}, kDraws, 9);
    std::map<int, int> seen;
    for (int draw = 0; draw < kDraws; ++draw) {
      ++seen[static_cast<int>((draws.fixed.column(0)[draw] & 7) | (draws.slots.column(0)[draw] & 31)
                                                                      << 3)];
    }
    const double cells = reference::choose(8, assigned);
    REQUIRE(seen.size() == cells);
    double chi_square = 0;
    for (const auto& [bits, count] : seen)
      chi_square += std::pow(count - kDraws / cells, 2) / (kDraws / cells);
    CHECK(chi_square < cells - 1 + 4.5 * std::sqrt(2 * (cells - 1)));
  }
}

TEST_CASE("draws have the right size, and favour no position, across word boundaries") {
  constexpr int kDraws = 4000;
  for (const DrawSizes sizes : {DrawSizes{64, 32, 0, 64}, DrawSizes{200, 150, 61, 139},
                                DrawSizes{777, 1, 700, 77}, DrawSizes{129, 128, 64, 65}}) {
    const Draws draws(sizes, kDraws, 3);
    std::vector<int> times(sizes.units);
    for (int draw = 0; draw < kDraws; ++draw) {
      REQUIRE(draws.fixed.count(draw, 0, sizes.fixed) + draws.slots.count(draw, 0, sizes.slots) ==
              sizes.assigned);
      for (int i = 0; i < sizes.units; ++i) {
        const bool in_fixed = i < sizes.fixed;
        times[i] +=
            (in_fixed ? draws.fixed.assigned(draw, i) : draws.slots.assigned(draw, i - sizes.fixed))
                ? 1
                : 0;
      }
    }
    const double share = static_cast<double>(sizes.assigned) / sizes.units;
    for (const int count : times) {
      REQUIRE(std::abs(count - kDraws * share) < 5 * std::sqrt(kDraws * share * (1 - share)));
    }
  }
}

TEST_CASE("more draws extend fewer, and another seed gives others") {
  const DrawSizes sizes{32, 16, 0, 32};
  const Draws few(sizes, 10, 1);
  const Draws many(sizes, 100, 1);
  const Draws other(sizes, 10, 2);
  for (int draw = 0; draw < 10; ++draw) {
    CHECK(few.slots.column(0)[draw] == many.slots.column(0)[draw]);
    CHECK(few.slots.column(0)[draw] != other.slots.column(0)[draw]);
  }
}

TEST_CASE("most_reaching inverts the Monte Carlo p-value") {
  const Draws draws({2, 1, 1, 1}, 999, 1);
  CHECK(draws.most_reaching(0.045) == 44);
  CHECK(draws.most_reaching(0.0449) == 43);
  CHECK(draws.most_reaching(0.0009) == -1);
  CHECK(draws.most_reaching(2) == 999);
}

TEST_CASE("normal variates have mean 0 and variance 1") {
  constexpr int kCount = 40'000;
  Random random(4);
  double sum = 0;
  double squares = 0;
  for (int i = 0; i < kCount; ++i) {
    const double value = random.normal();
    sum += value;
    squares += value * value;
  }
  CHECK(std::abs(sum / kCount) < 4 / std::sqrt(kCount));
  CHECK(std::abs(squares / kCount - 1) < 4 * std::sqrt(2.0 / kCount));
}
