#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

// Stored values as text: each is a number, or one of Stata's ".", ".a" to ".z".
namespace arate::importing {

/// An integer of 1, 2 or 4 bytes.
std::string integer_text(std::uint64_t bits, std::size_t size, int release);
std::string single_text(std::uint32_t bits);
std::string double_text(std::uint64_t bits, int release);

/// Rewrites a number as the date, week, month or the like that the display format makes of it.
void show_as_date(std::string_view format, std::string& cell);

}  // namespace arate::importing
