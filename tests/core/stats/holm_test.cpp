#include "arate/stats/holm.h"

#include <doctest/doctest.h>

#include <algorithm>
#include <random>

namespace arate {
namespace {

// Holm's method is the closed Bonferroni test: a hypothesis is rejected when every set that holds
// it is.
double closed_bonferroni(const std::vector<double>& p_values, unsigned index) {
  double worst = 0;
  for (unsigned set = 0; set < 1U << p_values.size(); ++set) {
    if ((set >> index & 1) == 0) continue;
    int size = 0;
    double smallest = 1;
    for (unsigned member = 0; member < p_values.size(); ++member) {
      if ((set >> member & 1) == 0) continue;
      ++size;
      smallest = std::min(smallest, p_values[member]);
    }
    worst = std::max(worst, std::min(1.0, size * smallest));
  }
  return worst;
}

TEST_CASE("Holm's adjustment equals closed testing, ties included") {
  std::mt19937 random(1);
  for (int round = 0; round < 200; ++round) {
    std::vector<double> p_values(round % 7);
    for (double& p : p_values) p = (random() % 20) / 40.0;
    const std::vector<double> adjusted = holm_adjust(p_values);
    REQUIRE(adjusted.size() == p_values.size());
    for (unsigned index = 0; index < p_values.size(); ++index) {
      CHECK(adjusted[index] == closed_bonferroni(p_values, index));
    }
  }
}

}  // namespace
}  // namespace arate
