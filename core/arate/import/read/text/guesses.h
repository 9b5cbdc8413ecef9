#pragma once

#include <optional>
#include <string_view>

#include "arate/import/import.h"
#include "arate/import/read/dataset.h"
#include "arate/import/read/text/records.h"

namespace arate::importing {

/// Removes Excel's "sep=;" line, which is not a row, and returns the delimiter that it declares.
std::optional<Delimiter> take_declared_delimiter(std::string_view& text);

/// The delimiter that splits the first rows most evenly, and into the most numbers; unless
/// only another splits the row of names too. Sets `risk` if another splits many rows.
Delimiter guess_delimiter(std::string_view text, std::optional<RiskyGuess>& risk);

/// The row of column names, below any titles; 0 when the rows all look like data.
int guess_header_row(const Records& start, const ImportOptions& options);

/// The row after the header, or after the further header rows of a Qualtrics export.
/// `header` stands on the header row.
int guess_first_data_row(Records header);

}  // namespace arate::importing
