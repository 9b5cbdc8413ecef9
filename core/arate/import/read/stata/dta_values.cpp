#include <fmt/format.h>

#include <cmath>
#include <cstring>

#include "arate/import/cells/dates.h"
#include "arate/import/cells/number.h"
#include "arate/import/read/stata/dta_file.h"

namespace arate::importing {
namespace {

/// "." for 0, ".a" for 1, and so on.
std::string missing_text(std::uint64_t index) {
  if (index < 1 || index > 26) return ".";
  return {'.', static_cast<char>('a' + index - 1)};
}

/// "2024m3", from the periods since 1960 began.
std::string period_text(double periods, char letter, double in_year) {
  const double years = std::floor(periods / in_year);
  return fmt::format("{}{}{}", 1960 + years, letter, std::floor(periods - years * in_year) + 1);
}

}  // namespace

std::string integer_text(std::uint64_t bits, std::size_t size, int release) {
  // The largest values of each type are the missing ones.
  // Old formats have only one, but R's readstata13 writes the later code into them too. No real
  // long is so large; a byte or an int may be.
  const std::uint64_t missing = release >= 113 || size == 4 ? 27 : 1;
  const std::uint64_t sign_bit = std::uint64_t{1} << (8 * size - 1);
  if (bits >= sign_bit) return std::to_string(-static_cast<long long>(2 * sign_bit - bits));
  return bits + missing >= sign_bit ? missing_text(bits + missing - sign_bit)
                                    : std::to_string(bits);
}

std::string single_text(std::uint32_t bits) {
  constexpr std::uint32_t kFirstMissing = 0x7F000000;
  float value = 0;
  std::memcpy(&value, &bits, sizeof value);
  if (std::isnan(value)) return ".";
  if (value > 0 && bits >= kFirstMissing) return missing_text((bits - kFirstMissing) >> 11);
  return float_text(value);
}

std::string double_text(std::uint64_t bits, int release) {
  constexpr std::uint64_t kFirstMissing = 0x7FE0000000000000;
  double value = 0;
  std::memcpy(&value, &bits, sizeof value);
  if (std::isnan(value) || (release <= 105 && value == 0x1p333)) return ".";
  if (value > 0 && bits >= kFirstMissing) return missing_text((bits - kFirstMissing) >> 40);
  return format_number(value + 0.0);  // Never minus zero.
}

void show_as_date(std::string_view format, std::string& cell) {
  format.remove_prefix(format.starts_with("%-") ? 2 : format.starts_with('%') ? 1 : format.size());
  // Before Stata 10, %d stood for %td.
  const char unit = format.starts_with('d')                        ? 'd'
                    : format.starts_with('t') && format.size() > 1 ? format[1]
                                                                   : '\0';
  const auto number = unit == '\0' ? std::nullopt : parse_number(cell, DecimalMark::point);
  if (!number) return;
  constexpr double kDaysFrom1960To1970 = 3653;
  const double value = number->value;
  if (unit == 'd') cell = date_text(std::floor(value) - kDaysFrom1960To1970);
  if (unit == 'c' || unit == 'C') cell = date_text(value / 86'400'000 - kDaysFrom1960To1970);
  if (unit == 'w') cell = period_text(value, unit, 52);
  if (unit == 'm') cell = period_text(value, unit, 12);
  if (unit == 'q') cell = period_text(value, unit, 4);
  if (unit == 'h') cell = period_text(value, unit, 2);
}

}  // namespace arate::importing
