#pragma once

#include <optional>
#include <string>

#include "arate/import/check/history.h"

namespace arate::importing {

/// A column that marks the outcomes that were filled in.
struct FillMark {
  std::string column;
  /// The values that do, and the conditions for --rows that pass over their rows.
  std::vector<std::string> values;
  std::vector<std::string> conditions;
};

/// By words such as LOCF, in the column's values or its name.
std::optional<FillMark> mark_by_words(const History& history, const std::string& outcome_name);

/// By its contents: it singles out units whose outcome `repeats` an earlier value.
std::optional<FillMark> mark_by_repeats(const History& history, const std::vector<bool>& repeats);

/// Whether a value or a name, such as LOCF or y_imputed, speaks of filling in.
bool speaks_of_filling(std::string_view text);

}  // namespace arate::importing
