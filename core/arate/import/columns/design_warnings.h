#pragma once

#include <cstddef>
#include <vector>

#include "arate/import/columns/arms.h"
#include "arate/import/columns/cells.h"

// Signs that a file is not of a completely randomized trial with one row for each unit.
namespace arate::importing {

/// The first few columns, besides those `chosen`, that are named like a unit's id.
std::vector<std::size_t> find_id_columns(const std::vector<ColumnInfo>& columns,
                                         const std::vector<std::size_t>& chosen);

/// Warns, and returns true, if an id occurs twice in the two arms.
bool warn_if_repeated(const Column& ids, const std::vector<Role>& roles, Messages& messages);

/// By their names, for the designs that leave no mark: a few blocks, or blocks with unequal shares.
void warn_of_groupings(const std::vector<ColumnInfo>& columns,
                       const std::vector<std::size_t>& chosen, Messages& messages);

}  // namespace arate::importing
