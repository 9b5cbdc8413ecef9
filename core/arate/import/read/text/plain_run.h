#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace arate::importing {

struct PlainRun {
  std::size_t end = 0;
  std::size_t delimiters = 0;
};

/// Counts the delimiters up to the first quote or line end. Every pass over a large file is mostly
/// this loop, so it takes 16 bytes at a time.
inline PlainRun scan_plain(std::string_view text, std::size_t at, char delimiter) {
  using Bytes = signed char __attribute__((vector_size(16)));
  using Words = std::uint64_t __attribute__((vector_size(16)));
  constexpr std::uint64_t kOnes = 0x0101010101010101;
  std::size_t delimiters = 0;
  for (Bytes bytes; at + sizeof bytes <= text.size(); at += sizeof bytes) {
    std::memcpy(&bytes, text.data() + at, sizeof bytes);
    const auto stops = reinterpret_cast<Words>((bytes == '\n') | (bytes == '\r') | (bytes == '"'));
    if ((stops[0] | stops[1]) != 0) break;
    const auto found = reinterpret_cast<Words>(bytes == static_cast<signed char>(delimiter));
    // The product's top byte is the sum of the bytes.
    delimiters += ((found[0] & kOnes) + (found[1] & kOnes)) * kOnes >> 56;
  }
  for (; at < text.size() && text[at] != '\n' && text[at] != '\r' && text[at] != '"'; ++at) {
    delimiters += text[at] == delimiter ? 1 : 0;
  }
  return {at, delimiters};
}

}  // namespace arate::importing
