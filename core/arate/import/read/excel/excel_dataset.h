#pragma once

#include <memory>
#include <string_view>

#include "arate/import/read/dataset.h"

namespace arate::importing {

/// Whether the bytes start as a zip archive does, which a workbook is.
bool is_zip(std::string_view bytes);

/// `open_dataset` for the sheet that the options name, or else the one with the data.
std::unique_ptr<Dataset> open_excel(std::string_view bytes, const ImportOptions& options,
                                    FileFormat& format, Messages& messages);

}  // namespace arate::importing
