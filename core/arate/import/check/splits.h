#pragma once

#include <vector>

#include "arate/import/check/share_pattern.h"
#include "arate/import/reading.h"

namespace arate::importing {

/// The rows of what was assigned: the first of each cluster, or else every row in the two arms.
Indices assigned_rows(const Reading& reading, const std::vector<int>& clusters);

/// How these of the tested rows are split, for each of a column's codes, and last for its blanks.
std::vector<GroupSplit> splits_by_code(const Reading& reading, std::size_t position,
                                       const Indices& rows);

/// The groups that have any of these rows, blanks aside. `chances` has each row's chance of
/// treatment; without it, all have the same.
std::vector<ValueGroup> value_groups(const Reading& reading, std::size_t position,
                                     const Indices& rows, const std::vector<float>& chances = {});

/// Named clusters are assigned whole, so a column that splits one is no part of the design.
bool splits_a_cluster(const CodedColumn& column, const Reading& reading);

/// For each column, whether it is the treatment, an outcome, a block, the cluster or the weight.
std::vector<bool> columns_with_a_role(const Reading& reading);

}  // namespace arate::importing
