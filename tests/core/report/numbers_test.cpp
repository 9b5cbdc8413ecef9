#include "arate/report/numbers.h"

#include <doctest/doctest.h>

#include <cmath>
#include <random>

#include "arate/report/wording.h"

namespace arate::report {
namespace {

double read_back(const std::string& text) {
  return std::stod(for_spreadsheet(text));
}

TEST_CASE("a rounded p-value never looks more significant than it is") {
  CHECK(p_text(0.05) == "0.0500");
  CHECK(p_text(0.045 + 0.005) == "0.0500");
  CHECK(p_text(0.0500001) == "0.0501");
  CHECK(p_text(1e-30) == "< 0.0001");
  CHECK(p_text(0.9991) == "1.000");
  CHECK(bracket_text({0.03129, 0.03201}) == "0.0312 to 0.0321");
  std::mt19937 random(1);
  for (int round = 0; round < 5000; ++round) {
    const double p = std::pow(random() / 4294967296.0, 3);
    const double shown = std::stod(p_text(p).substr(p < 1e-4 ? 2 : 0));
    CHECK((p <= shown && shown <= p + 0.001));
    CHECK(std::stod(p_text(p, Rounding::down)) <= p);
  }
}

TEST_CASE("a p-value that is only an upper limit says so") {
  const auto text_for = [](Bracket bracket) {
    return p_value_text({.worst_p = bracket, .p_value = bracket.upper});
  };
  CHECK(text_for({0.03, 0.0305}) == "p = 0.0305");
  CHECK(text_for({0.001, 0.04}) == "p ≤ 0.0400");
  CHECK(text_for({1e-9, 1e-9}) == "p < 0.0001");
}

TEST_CASE("a rounded interval holds the true one, at any scale") {
  std::mt19937 random(2);
  for (int exponent = -30; exponent <= 30; ++exponent) {
    const double scale = std::pow(10.0, exponent);
    const EffectFormat format({exponent - 2, false});
    for (int round = 0; round < 50; ++round) {
      const double value = (random() / 4294967296.0 - 0.5) * 20 * scale;
      const double below = read_back(format.number(value, Rounding::down));
      const double above = read_back(format.number(value, Rounding::up));
      CHECK((below <= value && value <= above && above - below <= 0.0101 * scale));
    }
  }
}

TEST_CASE("ranges show their infinite ends, and no minus zero") {
  const EffectFormat format({-3, false});
  CHECK(format.range({-0.00001, 0.00001}) == "[−0.001, 0.001]");
  CHECK(format.range({-INFINITY, -0.00001}) == "(−∞, 0.000]");
  CHECK(format.interval({{.empty = true}, {}}) == "empty");
  CHECK(EffectFormat({-1, true}).in_words({-0.12345, 0.2}) == "−12.4 to 20.0");
  CHECK(count_text(1234567, "unit") == "1,234,567 units");
  CHECK(level_text(1 - 0.005) == "99.5%");
}

}  // namespace
}  // namespace arate::report
