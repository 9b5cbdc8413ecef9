#pragma once

#include <optional>
#include <string>
#include <vector>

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
};

Outcome read_outcome(const Column& column, const std::optional<Column>& reported,
                     const std::vector<Role>& roles, const ImportOptions& options,
                     const NumberStyle& style, Messages& messages);

}  // namespace arate::importing
