#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "arate/import/read/dataset.h"

namespace arate::importing {

enum class Relation { equal, unequal, less, at_most, greater, at_least };

/// One filter, such as age>=65.
struct Condition {
  std::size_t column = 0;
  Relation relation = Relation::equal;
  /// Empty for a blank, which only the option "rows" can ask for.
  std::string value{};
  /// "where" or "rows".
  std::string option{};
};

/// Nothing, with a problem, unless the text is a column's name, a comparison and a value.
std::optional<Condition> parse_condition(const std::string& text, const std::string& option,
                                         const std::vector<ColumnInfo>& columns,
                                         Messages& messages);

/// The text that `parse_condition` reads as: the column has this value.
std::string equality_text(const std::string& column, std::string_view value);

/// `"age" is at least 65`.
std::string describe(const Condition& condition, const ColumnInfo& column);

}  // namespace arate::importing
