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

std::string with_separators(std::string number) {
  const int first = number.starts_with('-') ? 1 : 0;
  const int end =
      static_cast<int>(std::min(number.find_first_not_of("0123456789", first), number.size()));
  for (int at = end - 3; at > first; at -= 3) number.insert(at, ",");
  return number;
}

}  // namespace

std::string p_text(double p_value, Rounding rounding) {
  if (rounding == Rounding::up && p_value < 1e-4) return "< 0.0001";
  const int decimals = p_value < 0.1 ? 4 : 3;
  const double shown = rounded(p_value, -decimals, rounding);
  return fmt::format("{:.{}f}", shown, decimals);
}

std::string p_equals(double p_value) {
  const std::string text = p_text(p_value);
  return (text.starts_with('<') ? "p " : "p = ") + text;
}

std::string bracket_text(Bracket bracket) {
  if (bracket.upper - bracket.lower < 1e-9 || bracket.upper < 1e-4) return p_text(bracket.upper);
  return p_text(bracket.lower, Rounding::down) + " to " + p_text(bracket.upper);
}

std::string level_text(double share) {
  return fmt::format("{:.10g}%", 100 * share);
}

std::string percent_text(double share) {
  return fmt::format("{:.1f}%", 100 * share);
}

std::string count_text(long long count) {
  return with_separators(std::to_string(count));
}

std::string count_text(long long count, std::string_view singular) {
  return fmt::format("{} {}{}", count_text(count), singular, count == 1 ? "" : "s");
}

std::string list_text(const std::vector<std::string>& items) {
  std::string text;
  for (std::size_t index = 0; index < items.size(); ++index) {
    if (index > 0) text += index + 1 == items.size() ? " and " : ", ";
    text += items[index];
  }
  return text;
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

std::array<std::string, 2> EffectFormat::brief_ends(Range range, double apart_from) const {
  const double half = (range.upper - range.lower) / 2;
  EffectFormat brief = *this;
  brief.exponent_ = exponent_ + 1;
  if (half > 0 && std::isfinite(half)) {
    brief.exponent_ = std::max(exponent_, static_cast<int>(std::floor(std::log10(half))) - 1);
  }
  const auto takes_in = [&] {
    return Range{rounded(range.lower, brief.exponent_, Rounding::down),
                 rounded(range.upper, brief.exponent_, Rounding::up)}
        .holds(apart_from);
  };
  while (brief.exponent_ > exponent_ && !range.holds(apart_from) && takes_in()) --brief.exponent_;
  return {with_separators(brief.number(range.lower, Rounding::down)),
          with_separators(brief.number(range.upper, Rounding::up))};
}

std::string EffectFormat::interval(const Interval& interval) const {
  return interval.empty() ? "empty" : range({interval.lower.value, interval.upper.value});
}

}  // namespace arate::report
