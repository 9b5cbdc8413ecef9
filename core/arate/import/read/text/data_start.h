#pragma once

#include <string>
#include <vector>

#include "arate/import/read/dataset.h"
#include "arate/import/read/text/records.h"

namespace arate::importing {

/// Finds the header and the first row of data, sets them in `format`, and returns the columns'
/// names. Moves `records` from the start of the text to just before the data.
std::vector<std::string> find_data_start(Records& records, const ImportOptions& options,
                                         TextFormat& format, Messages& messages);

}  // namespace arate::importing
