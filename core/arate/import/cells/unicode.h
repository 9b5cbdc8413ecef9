#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// What the project asks of utf8proc. All text here is UTF-8.
namespace arate::importing {

inline constexpr std::string_view kReplacement = "\uFFFD";

bool is_ascii(std::string_view bytes);

/// How many of the first bytes are whole, valid characters.
std::size_t valid_utf8_length(std::string_view bytes);
inline bool is_utf8(std::string_view bytes) {
  return valid_utf8_length(bytes) == bytes.size();
}

/// With U+FFFD for each byte that is not valid.
std::u32string code_points(std::string_view text);
void append_utf8(std::string& text, char32_t code_point);

char32_t lower_case(char32_t code_point);

/// In Unicode's composed form (NFC), so that a letter and its accent have only one spelling.
std::string composed(std::string_view text);
/// False, without any look-up, for ASCII and for Latin letters that are composed already.
bool may_need_composing(std::string_view text);

}  // namespace arate::importing
