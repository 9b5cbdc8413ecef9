#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "arate/import/read/dataset.h"

namespace arate::importing {

/// `open_dataset` for delimited text.
std::unique_ptr<SeekableDataset> open_text(std::string_view bytes, const ImportOptions& options,
                                           FileFormat& format, Messages& messages);

/// The same for a workbook's sheet, as comma-separated text that the dataset keeps.
std::unique_ptr<SeekableDataset> open_sheet_text(std::string csv, const ImportOptions& options,
                                                 TextFormat& format, Messages& messages);

}  // namespace arate::importing
