#pragma once

#include <vector>

#include "arate/import/reading.h"

namespace arate::importing {

/// Columns that look like clusters or blocks from how their values split the arms, the likeliest of
/// each kind first. Needs the arms to be known.
std::vector<DesignDoubt> notice_design(Reading& reading);

}  // namespace arate::importing
