#pragma once

#include <cstdint>

namespace arate::importing {

/// Each throws ImportError past its limit in import.h. Check a file's size before loading it.
void check_file_size(std::uint64_t bytes);
void check_row_count(std::uint64_t rows);
void check_column_count(std::uint64_t columns);

}  // namespace arate::importing
