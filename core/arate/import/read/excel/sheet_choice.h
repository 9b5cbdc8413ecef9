#pragma once

#include "arate/import/read/dataset.h"
#include "arate/import/read/excel/sheet_text.h"

namespace arate::importing {

/// Reads the sheet that the options name, or else the one with the data, and sets `format.sheet`.
/// Throws ImportError, listing the sheets, when it is unclear which that is.
SheetText choose_sheet(const Workbook& book, const ImportOptions& options, TextFormat& format,
                       Messages& messages);

}  // namespace arate::importing
