#include "arate/import/cells/strings.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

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

/// The letters to add, remove or change, or the neighbours to swap, to make one text the other.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= from.size(); ++i) {
    std::swap(two_above, above);
    std::swap(above, row);
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      const std::size_t change = above[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
      row[j] = std::min({change, above[j] + 1, row[j - 1] + 1});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::string_view trim_any(std::string_view text) {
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

std::string did_you_mean(std::string_view typed, const std::vector<std::string>& names) {
  constexpr std::size_t kCompared = 64;
  constexpr std::size_t kMostShown = 3;
  const std::string wanted = fold(typed).substr(0, kCompared);
  std::vector<std::pair<std::size_t, std::size_t>> near;
  for (std::size_t index = 0; index < names.size(); ++index) {
    const std::string name = fold(names[index]).substr(0, kCompared);
    const std::size_t distance = edit_distance(wanted, name);
    // One may be a part of the other, as "treat" is of "treatment".
    const bool part = std::min(wanted.size(), name.size()) >= 3 &&
                      (name.find(wanted) != std::string::npos || wanted.starts_with(name));
    if (part || distance <= (wanted.size() + 1) / 3) near.emplace_back(distance, index);
  }
  std::sort(near.begin(), near.end());
  near.resize(std::min(near.size(), kMostShown));
  std::string text;
  for (std::size_t rank = 0; rank < near.size(); ++rank) {
    text += rank == 0 ? "Did you mean " : rank + 1 == near.size() ? " or " : ", ";
    text += quote(names[near[rank].second]);
  }
  return near.empty() ? text : text + "? ";
}

}  // namespace arate::importing
