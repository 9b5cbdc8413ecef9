#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "arate/import/read/dataset.h"

namespace arate::importing {

/// `open_dataset` for delimited text.
std::unique_ptr<Dataset> open_text(std::string_view bytes, const ImportOptions& options,
                                   FileFormat& format, Messages& messages);

/// The same for a workbook's sheet, as comma-separated text that the dataset keeps. `numeric` says
/// which of its columns are so.
std::unique_ptr<Dataset> open_sheet_text(std::string csv, const std::vector<bool>& numeric,
                                         const ImportOptions& options, TextFormat& format,
                                         Messages& messages);

/// Whether the bytes start as a .dta file does, of any format.
bool is_stata(std::string_view bytes);

/// `open_dataset` for a .dta file. Its rows are numbered as Stata numbers observations.
std::unique_ptr<Dataset> open_stata(std::string_view bytes, FileFormat& format);

/// Whether the bytes start as a .sav or .zsav file does.
bool is_spss(std::string_view bytes);

/// `open_dataset` for such a file. Its rows are numbered as SPSS numbers cases.
std::unique_ptr<Dataset> open_spss(std::string_view bytes, const ImportOptions& options,
                                   FileFormat& format, Messages& messages);

/// `open_dataset` for columns in memory.
std::unique_ptr<Dataset> open_columns(const DataColumns& columns, const ImportOptions& options,
                                      FileFormat& format);

}  // namespace arate::importing
