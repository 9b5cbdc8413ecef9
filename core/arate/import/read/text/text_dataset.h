#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "arate/import/read/dataset.h"

namespace arate::importing {

/// `open_dataset` for delimited text.
std::unique_ptr<SeekableDataset> open_text(std::string_view bytes, const ImportOptions& options,
                                           FileFormat& format, Messages& messages);

/// The same for a workbook's sheet, as comma-separated text that the dataset keeps. `numeric` says
/// which of its columns are so.
std::unique_ptr<SeekableDataset> open_sheet_text(std::string csv, const std::vector<bool>& numeric,
                                                 const ImportOptions& options, TextFormat& format,
                                                 Messages& messages);

}  // namespace arate::importing
