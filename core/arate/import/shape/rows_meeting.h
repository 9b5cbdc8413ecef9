#pragma once

#include <vector>

#include "arate/import/shape/condition.h"
#include "arate/import/values/decimal_mark.h"

namespace arate::importing {

/// Which rows meet the condition; false for a blank. It is a problem if a cell cannot be compared,
/// or if no cell has the value that = or != names.
std::vector<bool> rows_meeting(const Condition& condition, const Column& column,
                               const NumberStyle& style, Messages& messages);

}  // namespace arate::importing
