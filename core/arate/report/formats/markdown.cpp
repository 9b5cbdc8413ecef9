#include <fmt/format.h>

#include <algorithm>

#include "arate/report/formats/formats.h"

namespace arate::report {
namespace {

/// Whether a renderer might make a link of it, as of www.example.org, a@b.org or #12.
bool looks_like_link(std::string_view word) {
  const auto is_letter = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
  for (std::size_t at = 1; at + 1 < word.size(); ++at) {
    if (word[at] == '.' && is_letter(word[at + 1])) return true;
  }
  return word.find_first_of("@#") != word.npos || word.find("://") != word.npos ||
         word.find("www.") != word.npos;
}

// A backslash does not stop every renderer from making a link, but a code span does.
std::string markdown_word(std::string_view word, bool in_table) {
  const bool as_code = looks_like_link(word);
  const std::string_view special = !as_code ? "\\`*_{}[]<>|~&$^:" : in_table ? "|" : "";
  std::string escaped;
  for (const char letter : word) {
    if (special.find(letter) != special.npos) escaped += '\\';
    escaped += letter;
  }
  if (!as_code) return escaped;
  const std::string fence(std::count(word.begin(), word.end(), '`') + 1, '`');
  return fence.size() == 1 ? fence + escaped + fence : fence + ' ' + escaped + ' ' + fence;
}

std::string markdown_text(const std::string& text, bool in_table) {
  const std::string words = printable(text);
  std::string escaped;
  for (std::size_t start = 0; start <= words.size();) {
    const std::size_t end = std::min(words.find(' ', start), words.size());
    escaped += (start > 0 ? " " : "") + markdown_word(words.substr(start, end - start), in_table);
    start = end + 1;
  }
  return escaped;
}

}  // namespace

std::string as_markdown(const Table& table) {
  const TextTable lines = as_lines(table);
  const auto line = [&](std::vector<std::string> cells) {
    const bool is_panel = cells.size() == 1;
    const bool has_numbers = cells.size() == lines.columns.size();
    cells.resize(lines.columns.size());
    std::string text = "|";
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const bool is_ours = has_numbers && column > 0;
      const std::string cell = is_ours ? cells[column] : markdown_text(cells[column], true);
      text += is_panel && column == 0 ? fmt::format(" **{}** |", cell) : fmt::format(" {} |", cell);
    }
    return text + '\n';
  };
  std::string text =
      fmt::format("**{}**\n\n{}| --- |", markdown_text(table.caption, false), line(lines.columns));
  for (const Column& column : table.columns)
    text += column.kind == Column::words ? " --- |" : " ---: |";
  text += '\n';
  for (const std::vector<std::string>& row : lines.rows) text += line(row);
  if (!table.notes.empty()) text += '\n';
  for (const std::string& note : table.notes)
    text += fmt::format("- {}\n", markdown_text(note, false));
  return text;
}

}  // namespace arate::report
