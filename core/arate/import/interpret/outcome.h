#pragma once

#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "arate/import/interpret/column_codes.h"
#include "arate/import/interpret/reporting.h"
#include "arate/import/values/decimal_mark.h"
#include "arate/import/values/levels.h"

namespace arate::importing {

/// A value that is not a number, and the number that it is read as, if any.
struct TextLevel {
  Level level;
  std::optional<double> number;
};

/// What an outcome's column says.
struct Outcome {
  /// One for each row: NaN where it is missing, cannot be read, or is in neither arm.
  std::vector<double> values;
  /// One for each row: whether there is a value to read, readable or not.
  std::vector<bool> has_value;
  std::optional<DecimalMark> decimal;
  std::vector<TextLevel> text_levels;
  std::vector<std::string> likely_missing_codes;
  /// Whether every cell was understood.
  bool complete = true;
  /// The values that a code for all the outcomes made missing, and its text as the user gave it.
  std::vector<std::pair<Level, std::string>> shared_codes;
  /// The column's own codes that some value has matched.
  std::set<std::string> own_codes;
  std::vector<DropoutReason> reasons;
};

Outcome read_outcome(const Column& column, const std::optional<Flag>& reported,
                     const std::vector<Role>& roles, const UserCodes& codes,
                     const NumberStyle& style, Messages& messages);

}  // namespace arate::importing
