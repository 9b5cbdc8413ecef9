#pragma once

#include <memory>
#include <string_view>

#include "arate/import/read/dataset.h"

namespace arate::importing {

/// Whether the bytes start as a .dta file does, of any format.
bool is_stata(std::string_view bytes);

/// `open_dataset` for a .dta file. Its rows are numbered as Stata numbers observations.
std::unique_ptr<SeekableDataset> open_stata(std::string_view bytes, FileFormat& format);

}  // namespace arate::importing
