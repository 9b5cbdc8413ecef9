#pragma once

#include <cstdint>
#include <vector>

#include "arate/import/interpret/outcome.h"
#include "arate/import/values/loaded_columns.h"

namespace arate::importing {

/// Reads the cells at `indices`, which are words or have a number from the user, into
/// `outcome`, whose numeric cells have been read.
void read_text(const Column& column, const std::vector<std::uint32_t>& indices,
               const UserCodes& codes, Outcome& outcome, Messages& messages);

}  // namespace arate::importing
