#pragma once

#include "arate/import/import.h"
#include "arate/import/read/text/records.h"

namespace arate::importing {

/// The row of column names, below any titles; 0 when the rows all look like data.
int guess_header_row(const Records& start, const ImportOptions& options);

/// The row after the header, or after the further header rows of a Qualtrics export.
/// `header` stands on the header row.
int guess_first_data_row(Records header);

}  // namespace arate::importing
