#pragma once

#include <array>
#include <string>

#include "arate/analysis/result.h"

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

/// Shows an outcome's effects, all to the third digit of their standard error.
class EffectFormat {
 public:
  explicit EffectFormat(const OutcomeResult& outcome);

  /// Infinity is "∞".
  std::string number(double value, Rounding rounding = Rounding::nearest) const;
  /// "[-0.120, 1.158]", rounded outward.
  std::string range(Range range) const;
  /// The same, or "empty".
  std::string interval(const Interval& interval) const;
  /// The ends as a sentence gives them: to two digits of the interval's half-width, rounded
  /// outward, but with as many more as keep `apart_from` outside if it is.
  std::array<std::string, 2> brief_ends(Range range, double apart_from) const;

 private:
  int exponent_;
};

}  // namespace arate::report
