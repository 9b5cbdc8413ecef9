#pragma once

#include <cstdint>

namespace arate::importing {

/// Each throws ImportError past its limit. Check a file's size before loading it.
void check_file_size(std::uint64_t bytes);
/// What a compressed file, or one part of a workbook, holds.
void check_unpacked_size(std::uint64_t bytes);
void check_row_count(std::uint64_t rows);
void check_column_count(std::uint64_t columns);

}  // namespace arate::importing
