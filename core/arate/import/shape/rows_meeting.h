#pragma once

#include <string>
#include <vector>

#include "arate/import/shape/condition.h"
#include "arate/import/values/decimal_mark.h"

namespace arate::importing {

struct Passing {
  /// One for each row.
  std::vector<bool> rows;
  /// The conditions in words.
  std::string words;
};

/// The rows that meet all of one column's conditions, but any one of those with =. A blank differs
/// from every value, and is neither above nor below one. It is a problem if a cell cannot be
/// compared, or if no cell has the value that = or != names.
Passing rows_passing(const std::vector<Condition>& conditions, const Column& column,
                     const NumberStyle& style, Messages& messages);

}  // namespace arate::importing
