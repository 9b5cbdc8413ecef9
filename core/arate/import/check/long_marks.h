#pragma once

#include <optional>

#include "arate/import/reading.h"

namespace arate::importing {

/// Looks for the mark of long data, whatever the columns are called: rows that share a value of one
/// column share their arm, yet never share a value of a second column, far beyond chance.
std::optional<LikelyLong> find_long_data(const Reading& reading, const CodedColumns& coded);

}  // namespace arate::importing
