#include "arate/import/cells/number.h"

#include <fast_float/fast_float.h>
#include <fmt/compile.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "arate/import/cells/strings.h"

namespace arate::importing {
namespace {

using namespace std::string_view_literals;

constexpr std::array kMinusSigns = {"-"sv, "\u2212"sv, "\u2013"sv};
constexpr std::array kGroupSeparators = {","sv,      "."sv,      " "sv,      "'"sv,
                                         "\u00A0"sv, "\u202F"sv, "\u2009"sv, "\u2019"sv};
constexpr std::array kUnits = {"%"sv,   "US$"sv, "R$"sv,  "$"sv,   "€"sv,   "£"sv,   "¥"sv,
                               "￥"sv,  "₹"sv,   "₩"sv,   "₽"sv, "₺"sv,   "₦"sv,   "₱"sv,
                               "₪"sv,   "₫"sv,   "zł"sv,  "Kč"sv,  "kr."sv, "kr"sv,  "USD"sv,
                               "EUR"sv, "GBP"sv, "CHF"sv, "JPY"sv, "CAD"sv, "AUD"sv, "INR"sv};

/// Removes and returns the first of `options` with which the text starts; empty if none does.
template <std::size_t N>
std::string_view take_any(std::string_view& text, const std::array<std::string_view, N>& options) {
  for (const auto option : options) {
    if (!text.starts_with(option)) continue;
    text.remove_prefix(option.size());
    return option;
  }
  return {};
}

bool take(std::string_view& text, char c) {
  if (!text.starts_with(c)) return false;
  text.remove_prefix(1);
  return true;
}

/// -1 or 1; 0 when there is no sign.
int take_sign(std::string_view& text) {
  if (!take_any(text, kMinusSigns).empty()) return -1;
  return take(text, '+') ? 1 : 0;
}

std::string_view take_digits(std::string_view& text) {
  std::size_t size = 0;
  while (size < text.size() && is_digit(text[size])) ++size;
  const std::string_view digits(text.data(), size);
  text.remove_prefix(digits.size());
  return digits;
}

/// Appends the groups that follow the first digits of 1,234,567, or of India's 12,34,567.
/// False if they are not such groups.
bool take_groups(std::string_view& text, char mark, std::string& digits) {
  const std::size_t first_size = digits.size();
  std::string_view separator;
  std::size_t inner_size = 0;
  std::size_t last_size = 0;
  while (!text.empty() && text.front() != mark) {
    std::string_view rest = text;
    const auto next = take_any(rest, kGroupSeparators);
    const auto group = take_digits(rest);
    if (group.empty()) break;
    if (!separator.empty() && next != separator) return false;
    if (inner_size != 0 && last_size != inner_size) return false;
    separator = next;
    inner_size = last_size;
    last_size = group.size();
    digits += group;
    text = rest;
  }
  if (separator.empty()) return true;
  const bool indian = inner_size == 2 && first_size <= 2 && separator == ",";
  return first_size >= 1 && first_size <= 3 && digits.front() != '0' && last_size == 3 &&
         (inner_size == 0 || inner_size == 3 || indian);
}

std::optional<int> take_exponent(std::string_view& text) {
  std::string_view rest = text;
  if (!take(rest, 'e') && !take(rest, 'E')) return std::nullopt;
  const int sign = take_sign(rest);
  const auto digits = take_digits(rest);
  if (digits.empty() || digits.size() > 4) return std::nullopt;
  text = rest;
  const int exponent = std::stoi(std::string(digits));
  return sign < 0 ? -exponent : exponent;
}

std::optional<double> parse_plain(std::string_view text) {
  double value = 0;
  const char* end = text.data() + text.size();
  const auto parsed = fast_float::from_chars(text.data(), end, value);
  if (parsed.ec != std::errc() || parsed.ptr != end || !std::isfinite(value)) return std::nullopt;
  return value == 0 ? 0 : value;  // Never minus zero.
}

/// Those before and after the point, if the text is as plain as 7 or -0.25, as most numbers are.
std::optional<std::pair<std::string_view, std::string_view>> digits_of_decimal(
    std::string_view text) {
  constexpr std::size_t kSurelyFinite = 300;
  if (text.size() > kSurelyFinite || text.ends_with('.')) return std::nullopt;
  take(text, '-');
  const std::string_view whole = take_digits(text);
  const std::string_view fraction = take(text, '.') ? take_digits(text) : ""sv;
  if (whole.empty() || !text.empty()) return std::nullopt;
  return std::pair(whole, fraction);
}

std::optional<Number> parse_formatted(std::string_view text, char mark) {
  // Accounts put a negative amount in parentheses.
  int sign = 0;
  Number number;
  const auto take_any_sign = [&] {
    if (sign == 0 && text.ends_with(')') && take(text, '(')) {
      text.remove_suffix(1);
      sign = -1;
    }
    if (sign == 0) sign = take_sign(text);
    text = trim(text);
  };
  take_any_sign();
  number.unit = take_any(text, kUnits);
  text = trim(text);
  take_any_sign();

  std::string digits(take_digits(text));
  const std::size_t first_size = digits.size();
  if (!take_groups(text, mark, digits)) return std::nullopt;
  number.grouped = digits.size() > first_size;
  const auto fraction = take(text, mark) ? take_digits(text) : ""sv;
  if (digits.empty() && fraction.empty()) return std::nullopt;
  const int exponent = number.grouped ? 0 : take_exponent(text).value_or(0);
  text = trim(text);
  if (number.unit.empty()) number.unit = take_any(text, kUnits);
  if (!text.empty()) return std::nullopt;

  // Shifting the exponent, where dividing by 100 would round twice, makes 7% equal 0.07.
  const auto value = parse_plain(concat(sign < 0 ? "-0" : "0", digits, ".", fraction, "0e",
                                        std::to_string(exponent - (number.unit == "%" ? 2 : 0))));
  if (!value) return std::nullopt;
  number.value = *value;
  return number;
}

}  // namespace

std::optional<Number> parse_number(std::string_view text, DecimalMark mark) {
  if (std::none_of(text.begin(), text.end(), is_digit)) return std::nullopt;
  if (mark == DecimalMark::point || text.find('.') == std::string_view::npos) {
    if (const auto value = parse_plain(text)) return Number{*value};
  }
  return parse_formatted(text, mark == DecimalMark::point ? '.' : ',');
}

std::optional<Number> parse_either_way(std::string_view text) {
  const auto number = parse_number(text, DecimalMark::point);
  return number ? number : parse_number(text, DecimalMark::comma);
}

bool reads_as_number(std::string_view text) {
  return digits_of_decimal(text) || parse_either_way(text);
}

MarkEvidence mark_evidence(std::string_view text) {
  if (const auto digits = digits_of_decimal(text)) {
    const auto& [whole, fraction] = *digits;
    if (fraction.empty()) return MarkEvidence::none;
    const bool may_be_grouped = fraction.size() == 3 && whole.size() <= 3 && whole[0] != '0';
    return may_be_grouped ? MarkEvidence::ambiguous_point : MarkEvidence::point;
  }
  const bool has_comma = text.find(',') != std::string_view::npos;
  if (!has_comma && text.find('.') == std::string_view::npos) return MarkEvidence::none;
  const auto with_point = parse_number(text, DecimalMark::point);
  const auto with_comma = parse_number(text, DecimalMark::comma);
  if (with_point && with_comma) {
    if (with_point->value == with_comma->value) return MarkEvidence::none;
    return has_comma ? MarkEvidence::ambiguous_comma : MarkEvidence::ambiguous_point;
  }
  if (with_point) return MarkEvidence::point;
  return with_comma ? MarkEvidence::comma : MarkEvidence::none;
}

std::string format_number(double value) {
  return fmt::format(FMT_COMPILE("{}"), value);
}

std::string format_in_full(double value) {
  std::string text = format_number(value);
  const std::size_t mark = text.find("e+");
  if (mark == std::string::npos || std::abs(value) >= 1e30) return text;
  const std::size_t size = std::stoi(text.substr(mark + 2)) + (value < 0 ? 2 : 1);
  text.resize(mark);
  std::erase(text, '.');
  text.resize(size, '0');
  return text;
}

bool is_long_code(std::string_view text) {
  return text.size() > std::numeric_limits<double>::digits10 &&
         std::all_of(text.begin(), text.end(), is_digit);
}

std::string float_text(float value) {
  const bool whole = std::abs(value) < 1e15F && value == std::trunc(value);
  return whole ? std::to_string(static_cast<long long>(value))
               : fmt::format(FMT_COMPILE("{}"), value);
}

}  // namespace arate::importing
