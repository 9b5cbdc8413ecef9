#include "arate/report/numbers.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace arate::report {
namespace {

// To a multiple of 10^exponent. A value that is one already, but for its binary form, stays.
double rounded(double value, int exponent, Rounding rounding) {
  const double unit = std::pow(10.0, exponent);
  const double units = value / unit;
  const double nearest = std::round(units);
  if (rounding == Rounding::nearest || std::abs(units - nearest) <= 1e-11 * std::abs(units)) {
    return nearest * unit + 0.0;
  }
  return (rounding == Rounding::up ? std::ceil(units) : std::floor(units)) * unit + 0.0;
}

}  // namespace

std::string p_text(double p_value, Rounding rounding) {
  const int decimals = p_value < 0.1 ? 4 : 3;
  const double shown = rounded(p_value, -decimals, rounding);
  return fmt::format("{:.{}f}", rounding == Rounding::up ? std::max(shown, 1e-4) : shown, decimals);
}

std::string bracket_text(Bracket bracket) {
  if (bracket.upper - bracket.lower < 1e-9) return p_text(bracket.upper);
  return p_text(bracket.lower, Rounding::down) + " to " + p_text(bracket.upper);
}

std::string level_text(double share) {
  return fmt::format("{:.10g}%", 100 * share);
}

std::string percent_text(double share) {
  return fmt::format("{:.1f}%", 100 * share);
}

std::string count_text(long long count) {
  std::string digits = std::to_string(count);
  for (int at = static_cast<int>(digits.size()) - 3; at > 0; at -= 3) digits.insert(at, ",");
  return digits;
}

std::string count_text(long long count, std::string_view singular) {
  return fmt::format("{} {}{}", count_text(count), singular, count == 1 ? "" : "s");
}

EffectFormat::EffectFormat(const OutcomeResult& outcome) {
  double scale = 1;
  if (outcome.naive && outcome.naive->welch) {
    scale = outcome.naive->welch->standard_error;
  } else if (outcome.naive && outcome.naive->estimate != 0) {
    scale = std::abs(outcome.naive->estimate) / 10;
  }
  exponent_ = std::max(static_cast<int>(std::floor(std::log10(scale))) - 2, -300);
}

std::string EffectFormat::number(double value, Rounding rounding) const {
  if (std::isinf(value)) return value < 0 ? "-∞" : "∞";
  const double shown = rounded(value, exponent_, rounding);
  if (exponent_ < -10 || std::abs(shown) >= 1e15) return fmt::format("{:.15g}", shown);
  return fmt::format("{:.{}f}", shown, std::max(0, -exponent_));
}

std::string EffectFormat::range(Range range) const {
  return fmt::format("{}{}, {}{}", std::isinf(range.lower) ? '(' : '[',
                     number(range.lower, Rounding::down), number(range.upper, Rounding::up),
                     std::isinf(range.upper) ? ')' : ']');
}

std::string EffectFormat::interval(const Interval& interval) const {
  return interval.empty() ? "empty" : range({interval.lower.value, interval.upper.value});
}

}  // namespace arate::report
