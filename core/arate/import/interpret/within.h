#pragma once

#include <string>
#include <vector>

#include "arate/import/values/loaded_columns.h"

namespace arate::importing {

/// The groups that are trimmed each on its own. Empty when no column is named.
struct WithinGroups {
  /// For each row, an index of `labels`; meaningless for a row that is left out.
  std::vector<int> of_row;
  /// Such as "site = A, sex = f", in an order that the order of the rows does not affect.
  std::vector<std::string> labels;
};

/// Crosses the columns. It is a problem if a unit is blank in one, or if they make over 8 groups.
WithinGroups read_within(const std::vector<Column>& columns, const std::vector<Role>& roles,
                         Messages& messages);

/// A problem for a group with no reporter in an arm, and a warning for those with few. `values` are
/// those of the outcome called `name`.
void count_reporters_within(const WithinGroups& groups, const std::vector<Role>& roles,
                            const std::vector<double>& values, const std::string& name,
                            Messages& messages);

}  // namespace arate::importing
