#pragma once

#include <string>
#include <vector>

#include "arate/import/read/dataset.h"

namespace arate::importing {

/// The values, such as -99 or 999, that look like codes for a missing outcome and not like
/// measurements. NaNs are ignored.
std::vector<std::string> likely_missing_codes(const std::vector<double>& values,
                                              const ColumnInfo& column);

}  // namespace arate::importing
