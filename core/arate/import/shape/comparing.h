#pragma once

#include <optional>
#include <vector>

#include "arate/import/columns/cells.h"
#include "arate/import/shape/condition.h"

namespace arate::importing {

/// Which rows meet the condition; false for a blank. It is a problem if a cell cannot be compared,
/// or if no cell has the value that = or != names.
std::vector<bool> rows_meeting(const Condition& condition, const Column& column,
                               std::optional<DecimalMark> decimal, bool trust_points,
                               Messages& messages);

}  // namespace arate::importing
