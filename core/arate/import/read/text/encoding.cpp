#include "arate/import/read/text/encoding.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

namespace arate::importing {
namespace {

constexpr char32_t kReplacement = 0xFFFD;

// Bytes 0x80 to 0x9F; every other byte of Windows-1252 is its own code point.
constexpr std::u32string_view kWindows1252 =
    U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD"
    U"\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
static_assert(kWindows1252.size() == 32);

char32_t byte_at(std::string_view bytes, std::size_t at) {
  return static_cast<unsigned char>(bytes[at]);
}

bool is_surrogate(char32_t c) {
  return c >= 0xD800 && c <= 0xDFFF;
}

/// The length of the valid character with which the bytes start, or 0.
std::size_t character_length(std::string_view bytes) {
  const char32_t lead = byte_at(bytes, 0);
  if (lead < 0x80) return 1;
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || bytes.size() < length) return 0;
  char32_t c = lead & (0x7FU >> length);
  for (std::size_t at = 1; at < length; ++at) {
    if ((byte_at(bytes, at) & 0xC0) != 0x80) return 0;
    c = c << 6 | (byte_at(bytes, at) & 0x3F);
  }
  constexpr std::array<char32_t, 5> kSmallest = {0, 0, 0x80, 0x800, 0x10000};
  return c >= kSmallest[length] && c <= 0x10FFFF && !is_surrogate(c) ? length : 0;
}

std::size_t valid_length(std::string_view bytes) {
  std::size_t at = 0;
  while (at < bytes.size()) {
    std::uint64_t eight = ~0ULL;
    if (bytes.size() - at >= 8) std::memcpy(&eight, bytes.data() + at, 8);
    const bool ascii = (eight & 0x8080808080808080ULL) == 0;
    const std::size_t length = ascii ? 8 : character_length(bytes.substr(at));
    if (length == 0) break;
    at += length;
  }
  return at;
}

void decode_utf8(std::string_view bytes, std::string& text) {
  while (true) {
    const std::size_t valid = valid_length(bytes);
    text += bytes.substr(0, valid);
    if (valid == bytes.size()) return;
    append_utf8(text, kReplacement);
    bytes.remove_prefix(valid + 1);
  }
}

void decode_utf16(std::string_view bytes, bool big_endian, std::string& text) {
  const auto unit_at = [&](std::size_t at) -> char32_t {
    if (at + 1 >= bytes.size()) return kReplacement;
    return byte_at(bytes, at + (big_endian ? 0 : 1)) << 8 |
           byte_at(bytes, at + (big_endian ? 1 : 0));
  };
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    char32_t c = unit_at(at);
    if ((c & 0xFC00) == 0xD800 && (unit_at(at + 2) & 0xFC00) == 0xDC00) {
      at += 2;
      c = 0x10000 + ((c & 0x3FF) << 10 | (unit_at(at) & 0x3FF));
    }
    append_utf8(text, is_surrogate(c) ? kReplacement : c);
  }
}

void decode_windows1252(std::string_view bytes, std::string& text) {
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    const char32_t c = byte_at(bytes, at);
    append_utf8(text, c >= 0x80 && c < 0xA0 ? kWindows1252[c - 0x80] : c);
  }
}

}  // namespace

bool is_utf8(std::string_view bytes) {
  return valid_length(bytes) == bytes.size();
}

void append_utf8(std::string& text, char32_t code_point) {
  if (code_point < 0x80) {
    text += static_cast<char>(code_point);
    return;
  }
  int trailing = code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
  text += static_cast<char>(0xFF80U >> trailing | code_point >> (6 * trailing));
  while (trailing-- > 0) text += static_cast<char>(0x80 | (code_point >> (6 * trailing) & 0x3F));
}

Encoding detect_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xEF\xBB\xBF")) return Encoding::utf8;
  if (bytes.starts_with("\xFF\xFE")) return Encoding::utf16le;
  if (bytes.starts_with("\xFE\xFF")) return Encoding::utf16be;
  // Digits and delimiters have a zero as their high byte in UTF-16, whatever the language.
  const std::size_t sampled = std::min<std::size_t>(bytes.size(), 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < sampled; ++at) zeros[at % 2] += bytes[at] == 0 ? 1 : 0;
  if (zeros[1] > sampled / 16 + 4 * zeros[0]) return Encoding::utf16le;
  if (zeros[0] > sampled / 16 + 4 * zeros[1]) return Encoding::utf16be;
  return is_utf8(bytes) ? Encoding::utf8 : Encoding::windows1252;
}

std::string decode(std::string_view bytes, Encoding encoding) {
  const bool utf16 = encoding == Encoding::utf16le || encoding == Encoding::utf16be;
  std::string text;
  // The margin saves a second, doubled buffer for a large file with a few accents.
  text.reserve(bytes.size() / (utf16 ? 2 : 1) + bytes.size() / 8);
  if (utf16) {
    decode_utf16(bytes, encoding == Encoding::utf16be, text);
  } else if (encoding == Encoding::utf8) {
    decode_utf8(bytes, text);
  } else {
    decode_windows1252(bytes, text);
  }
  return text;
}

std::string to_utf8(std::string_view bytes) {
  return is_utf8(bytes) ? std::string(bytes) : decode(bytes, Encoding::windows1252);
}

}  // namespace arate::importing
