#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "arate/import/read/dataset.h"

namespace arate::importing {

enum class Comparison { equal, unequal, less, at_most, greater, at_least };

/// One filter, such as age>=65.
struct Condition {
  std::size_t column = 0;
  Comparison comparison = Comparison::equal;
  std::string value{};
};

/// Nothing, with a problem, unless the text is a column's name, a comparison and a value.
std::optional<Condition> parse_condition(const std::string& text,
                                         const std::vector<ColumnInfo>& columns,
                                         Messages& messages);

/// `"age" is at least 65`.
std::string describe(const Condition& condition, const ColumnInfo& column);

}  // namespace arate::importing
