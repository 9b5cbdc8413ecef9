#pragma once

#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace arate::importing {

/// The cell of a text in memory that is "", since an empty cell is a missing value. It is white
/// space, so it matches the name "".
inline constexpr std::string_view kEmptyText = "\v";
inline std::string_view as_given(std::string_view cell) {
  return cell == kEmptyText ? "" : cell;
}

std::string_view trim_any(std::string_view text);
/// Without the white space around it, including no-break and zero-width spaces.
inline std::string_view trim(std::string_view text) {
  // Most cells start and end with visible ASCII.
  const auto is_visible = [](char c) { return static_cast<signed char>(c) > ' '; };
  return text.empty() || (is_visible(text.front()) && is_visible(text.back())) ? text
                                                                               : trim_any(text);
}

/// For comparing what people type: composed, in lower case and with no white space.
std::string fold(std::string_view text);

/// For comparing the names of columns: folded, and without underscores and points.
std::string name_key(std::string_view name);

/// At most `bytes` of the text, cut between characters, with an ellipsis if it was longer.
std::string shorten(std::string_view text, std::size_t bytes);

/// Valid UTF-8 on one line: control characters, which would act on a terminal, become spaces.
std::string printable(std::string_view text);

/// Text from a file or a user, made fit for a message: printable, short and in quotes.
std::string quote(std::string_view text);

/// `"a", "b" and "c"`; or the first few, and how many more there are.
std::string quote_list(const std::vector<std::string>& items);

/// "1 row", "2 rows".
std::string count_of(std::size_t count, std::string_view noun);

std::string concat_all(std::initializer_list<std::string_view> pieces);

/// The work is kept out of line: inlined into every message, it made compiling slow.
template <typename... Pieces>
std::string concat(const Pieces&... pieces) {
  return concat_all({pieces...});
}

/// Whether `word` is one of the space-separated `words`.
bool is_among(std::string_view word, std::string_view words);

inline bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

/// `Did you mean "a" or "b"? `, with the names nearest to a mistyped one; empty if none is near.
std::string did_you_mean(std::string_view typed, const std::vector<std::string>& names);

}  // namespace arate::importing
