#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "arate/import/interpret/column_codes.h"
#include "arate/import/values/decimal_mark.h"
#include "arate/import/values/levels.h"
#include "arate/import/values/loaded_columns.h"

namespace arate::importing {

/// A column that says who reported an outcome, or who dropped out.
struct Flag {
  Column column;
  /// 1 means dropped out.
  bool dropped = false;
  /// The options that would read it the other way round.
  DataRemedy reversal{};
};

/// Checks a flag and its outcome against each other. `has_outcome` says which rows have an outcome
/// on entry, and which of those count on return.
void apply_reported(const Flag& flag, const Column& outcome, const std::vector<Role>& roles,
                    std::vector<bool>& has_outcome, Messages& messages);

/// Whether the row's unit reported, if its cell says.
std::optional<bool> says_reported(const Flag& flag, std::size_t index);

/// Reads the cells at `indices`, each a number under some convention, into `values` under this
/// one. It is a problem if they differ in their decimal marks or their units.
void read_numbers(const Column& column, const std::vector<std::uint32_t>& indices, DecimalMark mark,
                  std::vector<double>& values, Messages& messages);

/// A value that is not a number, and the number that it is read as, if any.
struct TextLevel {
  Level level;
  std::optional<double> number;
};

struct ArmCounts {
  int reported = 0;
  int missing = 0;
};

/// What an outcome's column says.
struct Outcome {
  /// One for each row: NaN where it is missing, cannot be read, or is in neither arm.
  std::vector<double> values;
  /// One for each row: whether there is a value to read, readable or not.
  std::vector<bool> has_value;
  /// By the `values`.
  ArmCounts treated;
  ArmCounts control;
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

/// Only its `has_value`.
std::vector<bool> rows_with_outcome(const Column& column, const std::optional<Flag>& reported,
                                    const std::vector<Role>& roles, const UserCodes& codes,
                                    const NumberStyle& style);

}  // namespace arate::importing
