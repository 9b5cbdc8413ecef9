#pragma once

#include <array>
#include <string>

#include "arate/result.h"

namespace arate::report {

enum class Rounding { down, nearest, up };

/// Four decimals below 0.1 and three above. Rounded up unless told otherwise, so that it never
/// looks more significant than it is; a smaller value than 0.0001 is then "< 0.0001".
std::string p_text(double p_value, Rounding rounding = Rounding::up);

/// "p = 0.0312", or "p < 0.0001".
std::string p_equals(double p_value);

/// "0.0312 to 0.0321", or one number when the bracket is closed.
std::string bracket_text(Bracket bracket);

/// "5%" for 0.05, with as many digits as it takes.
std::string level_text(double share);
/// "90.0%".
std::string percent_text(double share);
/// "12,345".
std::string count_text(long long count);
/// "1 unit", "2 units".
std::string count_text(long long count, std::string_view singular);

/// "a", "a and b", or "a, b and c".
std::string list_text(const std::vector<std::string>& items);

std::string capitalized(std::string text);

/// To a multiple of ten to the `exponent`. A value that is one already, but for its binary form,
/// stays.
double rounded(double value, int exponent, Rounding rounding);
/// The power of ten at or below a positive number.
int exponent_of(double value);
/// The standard error of the outcome's effects, or a stand-in for it.
double noise_of(const OutcomeResult& outcome);

/// Gives each outcome the one rounding that all its effects have, in every comparison and export.
/// Each comparison comes with `in_percent` set if its own outcomes are 0 or 1.
void choose_scales(Result& result);

/// Writes an outcome's effects on its scale, with real minus signs.
class EffectFormat {
 public:
  explicit EffectFormat(EffectScale scale) : scale_(scale) {}
  explicit EffectFormat(const OutcomeResult& outcome) : scale_(outcome.scale) {}

  /// Infinity is "∞".
  std::string number(double value, Rounding rounding = Rounding::nearest) const;
  /// Rounded outward, unless they are one number.
  std::array<std::string, 2> ends(Range range) const;
  /// "[−0.12, 1.16]".
  std::string range(Range range) const;
  /// The same, or "empty".
  std::string interval(const Interval& interval) const;
  /// "3,100 to 6,200", "at least 0.13" or "any amount", for a sentence. It has no unit.
  std::string in_words(Range range) const;
  /// A number that the user gave, with all its digits and its unit.
  std::string given(double value) const;
  /// " percentage points", or nothing.
  const char* unit() const { return scale_.in_percent ? " percentage points" : ""; }

 private:
  EffectScale scale_;
};

/// "[a, b]", with a round bracket at an infinite end.
std::string bracketed(const std::string& lower, const std::string& upper);

/// A number of ours as a spreadsheet reads it: with a hyphen for minus, and no separators.
std::string for_spreadsheet(std::string number);

}  // namespace arate::report
