#include "arate/report/numbers.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace arate::report {
namespace {

constexpr std::string_view kMinus = "−";

std::string with_separators(std::string number) {
  const int first = number.starts_with(kMinus) ? kMinus.size() : 0;
  const int end =
      static_cast<int>(std::min(number.find_first_not_of("0123456789", first), number.size()));
  for (int at = end - 3; at > first; at -= 3) number.insert(at, ",");
  return number;
}

std::string with_minus(std::string number) {
  if (number.starts_with('-')) number.replace(0, 1, kMinus);
  return number;
}

/// Two digits of about an interval's half-width, and as many more as keep a rejected null outside.
int exponent_for(const OutcomeResult& outcome, bool in_percent) {
  constexpr int kMostExtraDigits = 4;
  const double factor = in_percent ? 100 : 1;
  int exponent = exponent_of(3 * factor * noise_of(outcome)) - 1;
  if (in_percent || noise_of(outcome) < 10) exponent = std::min(exponent, -1);
  const double null_effect = outcome.options().null_effect;
  const std::optional<Range> range = outcome.range();
  const auto takes_in_null = [&] {
    return Range{rounded(factor * range->lower, exponent, Rounding::down),
                 rounded(factor * range->upper, exponent, Rounding::up)}
        .holds(factor * null_effect);
  };
  for (int extra = 0;
       extra < kMostExtraDigits && range && !range->holds(null_effect) && takes_in_null();
       ++extra) {
    --exponent;
  }
  return exponent;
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

std::string capitalized(std::string text) {
  if (!text.empty() && text[0] >= 'a' && text[0] <= 'z') text[0] += 'A' - 'a';
  return text;
}

double rounded(double value, int exponent, Rounding rounding) {
  const double unit = std::pow(10.0, exponent);
  const double units = value / unit;
  const double nearest = std::round(units);
  if (rounding == Rounding::nearest || std::abs(units - nearest) <= 1e-11 * std::abs(units)) {
    return nearest * unit + 0.0;
  }
  return (rounding == Rounding::up ? std::ceil(units) : std::floor(units)) * unit + 0.0;
}

int exponent_of(double value) {
  return static_cast<int>(std::max(std::floor(std::log10(value)), -298.0));
}

double noise_of(const OutcomeResult& outcome) {
  if (outcome.naive && outcome.naive->welch) return outcome.naive->welch->standard_error;
  return outcome.naive && outcome.naive->estimate != 0 ? std::abs(outcome.naive->estimate) / 10
                                                       : 0.1;
}

std::string EffectFormat::number(double value, Rounding rounding) const {
  if (std::isinf(value)) return value < 0 ? "−∞" : "∞";
  const int exponent = scale_.exponent;
  const double shown = rounded(value * (scale_.in_percent ? 100 : 1), exponent, rounding);
  if (exponent < -10 || std::abs(shown) >= 1e15) return with_minus(fmt::format("{:.15g}", shown));
  return with_minus(fmt::format("{:.{}f}", shown, std::max(0, -exponent)));
}

std::array<std::string, 2> EffectFormat::ends(Range range) const {
  // Bounds that differ by floating-point error alone are one number.
  if (range.lower == range.upper ||
      std::abs(range.upper - range.lower) < 1e-9 * std::pow(10.0, scale_.exponent))
    return {number(range.lower), number(range.lower)};
  return {number(range.lower, Rounding::down), number(range.upper, Rounding::up)};
}

std::string EffectFormat::range(Range range) const {
  const auto [lower, upper] = ends(range);
  return bracketed(lower, upper);
}

std::string EffectFormat::in_words(Range range) const {
  const std::string lower = with_separators(ends(range)[0]);
  const std::string upper = with_separators(ends(range)[1]);
  if (std::isinf(range.lower)) return std::isinf(range.upper) ? "any amount" : "at most " + upper;
  if (std::isinf(range.upper)) return "at least " + lower;
  return lower == upper ? lower : lower + " to " + upper;
}

std::string EffectFormat::given(double value) const {
  return with_minus(scale_.in_percent ? fmt::format("{:.12g}", 100 * value)
                                      : fmt::format("{}", value)) +
         unit();
}

std::string bracketed(const std::string& lower, const std::string& upper) {
  return fmt::format("{}{}, {}{}", lower.ends_with("∞") ? '(' : '[', lower, upper,
                     upper.ends_with("∞") ? ')' : ']');
}

std::string for_spreadsheet(std::string number) {
  // It would take "-∞" for a formula. The smallest p-value that is shown is still an upper limit.
  if (number.ends_with("∞")) return "unbounded";
  if (number.starts_with("< ")) number.erase(0, 2);
  if (number.starts_with(kMinus)) number.replace(0, kMinus.size(), "-");
  std::erase(number, ',');
  return number;
}

std::string EffectFormat::interval(const Interval& interval) const {
  return interval.empty() ? "empty" : range({interval.lower.value, interval.upper.value});
}

void choose_scales(Result& result) {
  std::map<std::string, EffectScale> scales;
  for (const OutcomeResult& outcome : result.outcomes) {
    EffectScale& scale =
        scales.try_emplace(outcome.column.name, EffectScale{400, true}).first->second;
    scale.in_percent = scale.in_percent && outcome.scale.in_percent;
  }
  const std::optional<int> digits = result.settings().report.digits;
  for (const OutcomeResult& outcome : result.outcomes) {
    EffectScale& scale = scales[outcome.column.name];
    scale.exponent =
        digits ? -*digits : std::min(scale.exponent, exponent_for(outcome, scale.in_percent));
  }
  for (OutcomeResult& outcome : result.outcomes) outcome.scale = scales[outcome.column.name];
}

}  // namespace arate::report
