#pragma once

#include <string>
#include <vector>

#include "arate/import/table.h"
#include "arate/import/text/records.h"

namespace arate::importing {

/// Finds the header and the first row of data, sets them in `format`, and returns the columns'
/// names. Moves `records` from the start of the text to just before the data.
std::vector<std::string> read_layout(Records& records, const ImportOptions& options,
                                     TextFormat& format, Findings& findings);

}  // namespace arate::importing
