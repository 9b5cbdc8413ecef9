#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "arate/import/read/dataset.h"
#include "arate/import/values/decimal_mark.h"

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

struct Passing {
  /// For each condition with =, and for each other one: whether each row meets it.
  std::vector<std::vector<bool>> any;
  std::vector<std::vector<bool>> all;
  /// The conditions in words.
  std::string words;

  bool operator[](std::size_t row) const;
};

/// For each row, whether its value is missing.
const std::vector<bool>& blank_rows(const Column& column);

/// The rows that meet all of one column's conditions, but any one of those with =. A blank differs
/// from every value, and is neither above nor below one. It is a problem if a cell cannot be
/// compared, or if no cell has the value that = or != names.
Passing rows_passing(const std::vector<Condition>& conditions, const Column& column,
                     const NumberStyle& style, Messages& messages);

}  // namespace arate::importing
