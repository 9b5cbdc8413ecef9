#include "arate/import/cells/unicode.h"

// Our copy of utf8proc has names of its own, which must be defined first.
#include <arate_utf8proc_names.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <new>

#include "arate/import/pace.h"

namespace arate::importing {
namespace {

const utf8proc_uint8_t* as_units(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

/// The length of the first character; negative if that is not valid.
utf8proc_ssize_t first_character(std::string_view text, utf8proc_int32_t& code_point) {
  return utf8proc_iterate(as_units(text), static_cast<utf8proc_ssize_t>(text.size()), &code_point);
}

std::size_t ascii_length(std::string_view bytes) {
  std::size_t at = 0;
  for (std::uint64_t eight = 0; at + sizeof eight <= bytes.size(); at += sizeof eight) {
    std::memcpy(&eight, bytes.data() + at, sizeof eight);
    if ((eight & 0x8080808080808080ULL) != 0) break;
  }
  while (at < bytes.size() && (bytes[at] & 0x80) == 0) ++at;
  return at;
}

/// Whether the text is valid and has no pile of accents, whose sorting would take quadratic time.
bool can_be_composed(std::string_view text) {
  constexpr int kMostMarks = 100;
  for (int marks = 0; !text.empty();) {
    utf8proc_int32_t c = 0;
    const utf8proc_ssize_t length = first_character(text, c);
    if (length < 0) return false;
    const utf8proc_category_t kind = utf8proc_category(c);
    marks = kind == UTF8PROC_CATEGORY_MN || kind == UTF8PROC_CATEGORY_MC ? marks + 1 : 0;
    if (marks > kMostMarks) return false;
    text.remove_prefix(length);
  }
  return true;
}

}  // namespace

bool is_ascii(std::string_view bytes) {
  return ascii_length(bytes) == bytes.size();
}

std::size_t valid_utf8_length(std::string_view bytes) {
  std::size_t at = ascii_length(bytes);
  for (utf8proc_int32_t c = 0; at < bytes.size(); at += ascii_length(bytes.substr(at))) {
    pace();
    const utf8proc_ssize_t length = first_character(bytes.substr(at), c);
    if (length < 0) break;
    at += length;
  }
  return at;
}

std::u32string code_points(std::string_view text) {
  std::u32string points;
  for (utf8proc_int32_t c = 0; !text.empty();) {
    const utf8proc_ssize_t length = first_character(text, c);
    points += length < 0 ? U'\uFFFD' : static_cast<char32_t>(c);
    text.remove_prefix(length < 0 ? 1 : length);
  }
  return points;
}

void append_utf8(std::string& text, char32_t code_point) {
  utf8proc_uint8_t units[4];
  text.append(units, units + utf8proc_encode_char(static_cast<std::int32_t>(code_point), units));
}

char32_t lower_case(char32_t code_point) {
  return utf8proc_tolower(static_cast<std::int32_t>(code_point));
}

bool may_need_composing(std::string_view text) {
  // The first character that composing can touch is U+0300, whose first byte this is.
  constexpr unsigned char kFirstAccent = 0xCC;
  return std::any_of(text.begin(), text.end(), [](unsigned char c) { return c >= kFirstAccent; });
}

std::string composed(std::string_view text) {
  if (!may_need_composing(text) || !can_be_composed(text)) return std::string(text);
  utf8proc_uint8_t* result = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map(as_units(text), static_cast<utf8proc_ssize_t>(text.size()), &result,
                   static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  const std::unique_ptr<void, decltype(&std::free)> owner(result, std::free);
  if (size < 0) throw std::bad_alloc();
  return {result, result + size};
}

}  // namespace arate::importing
