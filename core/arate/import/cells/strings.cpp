#include "arate/import/cells/strings.h"

#include <algorithm>
#include <array>

#include "arate/import/cells/unicode.h"
#include "arate/import/read/text/encoding.h"

namespace arate::importing {
namespace {

constexpr std::array<std::string_view, 6> kWideSpaces = {"\u00A0", "\u2009", "\u200B",
                                                         "\u202F", "\u3000", "\uFEFF"};

bool is_ascii_space(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}

/// The length of the space with which a non-empty text starts, or 0.
std::size_t leading_space(std::string_view text) {
  if ((text.front() & 0x80) == 0) return is_ascii_space(text.front()) ? 1 : 0;
  for (const auto space : kWideSpaces) {
    if (text.starts_with(space)) return space.size();
  }
  return 0;
}

std::size_t trailing_space(std::string_view text) {
  if ((text.back() & 0x80) == 0) return is_ascii_space(text.back()) ? 1 : 0;
  for (const auto space : kWideSpaces) {
    if (text.ends_with(space)) return space.size();
  }
  return 0;
}

}  // namespace

std::string_view trim(std::string_view text) {
  // Most cells start and end with visible ASCII.
  const auto is_visible = [](char c) { return static_cast<signed char>(c) > ' '; };
  if (text.empty() || (is_visible(text.front()) && is_visible(text.back()))) return text;
  while (!text.empty() && leading_space(text) > 0) text.remove_prefix(leading_space(text));
  while (!text.empty() && trailing_space(text) > 0) text.remove_suffix(trailing_space(text));
  return text;
}

std::string fold(std::string_view text) {
  std::string folded;
  if (is_ascii(text)) {
    for (const char c : text) {
      if (!is_ascii_space(c)) folded += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return folded;
  }
  for (const char32_t c : code_points(composed(to_utf8(text)))) {
    append_utf8(folded, lower_case(c));
    folded.resize(folded.size() - trailing_space(folded));
  }
  // Some accents join a small letter but not its capital.
  return composed(folded);
}

std::string name_key(std::string_view name) {
  std::string key = fold(name);
  std::erase_if(key, [](char c) { return c == '_' || c == '.'; });
  return key;
}

std::string shorten(std::string_view text, std::size_t bytes) {
  if (text.size() <= bytes) return std::string(text);
  while (bytes > 0 && (text[bytes] & 0xC0) == 0x80) --bytes;
  return concat(text.substr(0, bytes), "\u2026");
}

std::string printable(std::string_view text) {
  std::string line;
  for (const char32_t c : code_points(to_utf8(text))) {
    append_utf8(line, c < 0x20 || (c >= 0x7F && c < 0xA0) ? U' ' : c);
  }
  return line;
}

std::string quote(std::string_view text) {
  return '"' + printable(shorten(as_given(text), 60)) + '"';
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

std::string concat_all(std::initializer_list<std::string_view> pieces) {
  std::string whole;
  for (const std::string_view piece : pieces) whole += piece;
  return whole;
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
