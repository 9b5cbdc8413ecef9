#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "arate/import/import.h"

namespace arate::importing {

struct Number {
  /// A percentage is a fraction, as in a spreadsheet: 12% is 0.12.
  double value = 0;
  /// "%", a currency, or empty.
  std::string_view unit{};
  /// Whether it was written with thousands separators.
  bool grouped = false;
};

/// Reads trimmed text as one finite number, or not at all: nothing in it is skipped.
std::optional<Number> parse_number(std::string_view text, DecimalMark mark);

/// With a decimal point if that reads, else with a decimal comma.
std::optional<Number> parse_either_way(std::string_view text);

/// Whether that would find a number.
bool reads_as_number(std::string_view text);

/// What a value says about its column's decimal mark.
enum class MarkEvidence {
  none,
  point,
  comma,
  /// Like 1.234 and 1,234: a number under either mark, but not the same one.
  ambiguous_point,
  ambiguous_comma
};
MarkEvidence mark_evidence(std::string_view text);

/// Whether the text is digits alone, and more of them than a double is sure to keep.
bool is_long_code(std::string_view text);

/// The shortest text that reads back as the same value.
std::string format_number(double value);
/// The same, but a whole number of up to 30 digits has no exponent, as when it is a code.
std::string format_in_full(double value);
/// A whole number exactly; any other as the decimal that was typed, such as 0.1, and not as the
/// nearest float to that.
std::string float_text(float value);

}  // namespace arate::importing
