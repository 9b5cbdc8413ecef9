#pragma once

#include <string>
#include <vector>

namespace arate::report {

/// Cells ready to show. The first column labels the rows. In a row with fewer cells than there are
/// columns, the last cell spans the rest.
struct TextTable {
  std::string caption;
  std::vector<std::string> columns;
  std::vector<std::vector<std::string>> rows{};
  /// Sentences that go with it. They start with our words, and may hold the user's.
  std::vector<std::string> notes{};
};

/// No cell can become a formula. The notes are a last column that the first row fills.
std::string as_csv(const TextTable& table);
/// Aligned columns for a terminal, without the notes.
std::string as_plain_text(const TextTable& table);

/// Replaces control characters, which could drive a terminal or break a line, with spaces.
std::string printable(std::string_view text);
std::size_t letters_in(std::string_view text);
/// Broken at spaces into lines of at most `width` letters, but for longer words.
std::vector<std::string> lines_of(std::string_view text, std::size_t width);

}  // namespace arate::report
