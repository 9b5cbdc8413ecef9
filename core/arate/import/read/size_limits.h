#pragma once

#include <cstdint>

namespace arate::importing {

inline constexpr std::uint64_t kMostUnpackedBytes = 400'000'000;

/// Each throws ImportError past its limit. Check a file's size before loading it.
void check_file_size(std::uint64_t bytes);
/// What a compressed file, or one part of a workbook, holds.
void check_unpacked_size(std::uint64_t bytes);
void check_row_count(std::uint64_t rows);
void check_column_count(std::uint64_t columns);
/// The texts that a workbook's sheets share; and its sheets, or other parts.
void check_shared_string_count(std::uint64_t strings);
void check_part_count(std::uint64_t parts);

}  // namespace arate::importing
