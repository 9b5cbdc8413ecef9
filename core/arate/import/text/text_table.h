#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "arate/import/table.h"

namespace arate::importing {

/// `open_table` for delimited text.
std::unique_ptr<SeekableTable> open_text(std::string_view bytes, const ImportOptions& options,
                                         FileFormat& format, Findings& findings);

/// The same for a workbook's sheet, as comma-separated text that the table keeps.
std::unique_ptr<SeekableTable> open_sheet_text(std::string csv, const ImportOptions& options,
                                               TextFormat& format, Findings& findings);

}  // namespace arate::importing
