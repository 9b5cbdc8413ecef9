#pragma once

#include <memory>
#include <string_view>

#include "arate/import/table.h"

namespace arate::importing {

/// Whether the bytes start as a .dta file does, of any format.
bool is_stata(std::string_view bytes);

/// `open_table` for a .dta file. Its rows are numbered as Stata numbers observations.
std::unique_ptr<SeekableTable> open_stata(std::string_view bytes, FileFormat& format);

}  // namespace arate::importing
