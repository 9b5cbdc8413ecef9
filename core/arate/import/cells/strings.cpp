#include "arate/import/cells/strings.h"

#include <algorithm>
#include <array>

#include "arate/import/read/text/encoding.h"

namespace arate::importing {
namespace {

constexpr std::array<std::string_view, 6> kWideSpaces = {"\u00A0", "\u2009", "\u200B",
                                                         "\u202F", "\u3000", "\uFEFF"};

bool is_ascii(char c) {
  return static_cast<unsigned char>(c) < 0x80;
}
bool is_ascii_space(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}

/// The length of the space with which a non-empty text starts, or 0.
std::size_t leading_space(std::string_view text) {
  if (is_ascii(text.front())) return is_ascii_space(text.front()) ? 1 : 0;
  for (const auto space : kWideSpaces) {
    if (text.starts_with(space)) return space.size();
  }
  return 0;
}

std::size_t trailing_space(std::string_view text) {
  if (is_ascii(text.back())) return is_ascii_space(text.back()) ? 1 : 0;
  for (const auto space : kWideSpaces) {
    if (text.ends_with(space)) return space.size();
  }
  return 0;
}

char32_t lower_case(char32_t c) {
  const auto within = [c](char32_t first, char32_t last) { return c >= first && c <= last; };
  if ((within(0xC0, 0xDE) && c != 0xD7) || within(0x391, 0x3A9) || within(0x410, 0x42F)) {
    return c + 0x20;
  }
  if (within(0x400, 0x40F)) return c + 0x50;
  // Latin Extended-A sets each capital just before its small letter.
  if (within(0x100, 0x12F) || within(0x14A, 0x177)) return c | 1U;
  if (within(0x139, 0x148) || within(0x179, 0x17E)) return c + (c & 1U);
  return c;
}

}  // namespace

std::string_view trim(std::string_view text) {
  while (!text.empty() && leading_space(text) > 0) text.remove_prefix(leading_space(text));
  while (!text.empty() && trailing_space(text) > 0) text.remove_suffix(trailing_space(text));
  return text;
}

std::string fold(std::string_view text) {
  std::string folded;
  while (!text.empty()) {
    const char c = text.front();
    std::size_t length = leading_space(text);
    if (length == 0 && (c & 0xE0) == 0xC0 && text.size() > 1) {
      append_utf8(folded, lower_case((c & 0x1F) << 6 | (text[1] & 0x3F)));
      length = 2;
    } else if (length == 0) {
      folded += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
      length = 1;
    }
    text.remove_prefix(length);
  }
  return folded;
}

std::string shorten(std::string_view text, std::size_t bytes) {
  if (text.size() <= bytes) return std::string(text);
  while (bytes > 0 && (text[bytes] & 0xC0) == 0x80) --bytes;
  return concat(text.substr(0, bytes), "\u2026");
}

std::string printable(std::string_view text) {
  const std::string valid = to_utf8(text);
  std::string line;
  for (std::size_t at = 0; at < valid.size(); ++at) {
    const auto byte = static_cast<unsigned char>(valid[at]);
    const bool wide_control = byte == 0xC2 && static_cast<unsigned char>(valid[at + 1]) < 0xA0;
    line += byte < 0x20 || byte == 0x7F || wide_control ? ' ' : valid[at];
    if (wide_control) ++at;
  }
  return line;
}

std::string quote(std::string_view text) {
  return '"' + printable(shorten(text, 60)) + '"';
}

std::string quote_list(const std::vector<std::string>& items) {
  const std::size_t shown = items.size() > 13 ? 12 : items.size();
  std::string list;
  for (std::size_t index = 0; index < shown; ++index) {
    if (index > 0) list += index + 1 == items.size() ? " and " : ", ";
    list += quote(items[index]);
  }
  if (shown < items.size()) list += " and " + std::to_string(items.size() - shown) + " more";
  return list;
}

std::string count_of(std::size_t count, std::string_view noun) {
  return concat(std::to_string(count), " ", noun, count == 1 ? "" : "s");
}

bool is_among(std::string_view word, std::string_view words) {
  while (!words.empty()) {
    const std::size_t end = std::min(words.find(' '), words.size());
    if (words.substr(0, end) == word) return true;
    words.remove_prefix(std::min(end + 1, words.size()));
  }
  return false;
}

}  // namespace arate::importing
