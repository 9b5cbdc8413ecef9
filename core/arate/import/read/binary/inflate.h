#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace arate::importing {

/// Zip archives hold bare streams; SPSS gives each zlib's header and checksum.
enum class Wrapping { none, zlib };

/// Appends what a deflated stream holds. False unless that is exactly `size` bytes.
bool inflate_onto(std::string& output, std::string_view stream, std::size_t size,
                  Wrapping wrapping);

/// CRC-32, as zip archives use it.
std::uint32_t checksum_of(std::string_view bytes);

}  // namespace arate::importing
