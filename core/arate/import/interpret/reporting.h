#pragma once

#include <vector>

#include "arate/import/interpret/arms.h"
#include "arate/import/values/loaded_columns.h"

namespace arate::importing {

/// Reads the column that says who reported an outcome, and checks the two against each other.
/// `has_outcome` says which rows have an outcome on entry, and which of those count on return.
void apply_reported(const Column& reported, const Column& outcome, const std::vector<Role>& roles,
                    std::vector<bool>& has_outcome, Messages& messages);

/// The answer in a cell of such a column, if it has one.
std::optional<bool> says_reported(const Column& reported, std::size_t index);

}  // namespace arate::importing
