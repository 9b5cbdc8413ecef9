#include "arate/report/formats/text_table.h"

#include <algorithm>
#include <utility>

namespace arate::report {
namespace {

using Line = std::vector<std::string>;

// `show` is given each cell and its column.
template <typename Show>
std::string join(const Line& row, std::string_view separator, Show show) {
  std::string line;
  for (std::size_t column = 0; column < row.size(); ++column) {
    if (column > 0) line += separator;
    line += show(row[column], column);
  }
  return line;
}

std::string csv_cell(std::string cell, std::size_t column) {
  const bool is_number =
      column > 0 && cell.find_first_not_of("-+.0123456789e") == std::string::npos &&
      cell.find_first_of("+-", 1) ==
          (cell.find('e') == std::string::npos ? std::string::npos : cell.find('e') + 1);
  // Spreadsheets run a cell that starts like a formula, even in quotes or after spaces.
  const std::size_t first = cell.find_first_not_of(" \t\r\n");
  if (!is_number && first != std::string::npos &&
      std::string_view("=+-@").find(cell[first]) != std::string_view::npos) {
    cell.insert(0, "'");
  }
  if (cell.find_first_of(",;\t\"\r\n") == std::string::npos) return cell;
  std::string quoted = "\"";
  for (const char letter : cell) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

}  // namespace

std::string printable(std::string_view text) {
  std::string shown;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    // U+0080 to U+009F are controls too.
    const bool high_control = byte >= 0x80 && byte < 0xa0 && shown.ends_with('\xc2');
    if (high_control) shown.pop_back();
    shown += byte < 0x20 || byte == 0x7f || high_control ? ' ' : letter;
  }
  return shown;
}

std::string as_csv(const TextTable& table) {
  const auto line = [&](Line row, const std::string& notes) {
    if (!table.notes.empty()) row.push_back(notes);
    return join(row, ",", csv_cell) + "\n";
  };
  std::string text = line(table.columns, "Notes");
  std::string notes =
      join(table.notes, " ", [](const std::string& note, std::size_t) { return printable(note); });
  for (const Line& row : table.rows) text += line(row, std::exchange(notes, ""));
  return text;
}

std::size_t letters_in(std::string_view text) {
  return std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xc0) != 0x80; });
}

std::vector<std::string> lines_of(std::string_view text, std::size_t width) {
  std::vector<std::string> lines(1);
  for (std::size_t start = 0; start < text.size();) {
    const std::string_view word = text.substr(start, text.find(' ', start) - start);
    if (!lines.back().empty() && letters_in(lines.back()) + 1 + letters_in(word) > width)
      lines.emplace_back();
    lines.back().append(lines.back().empty() ? "" : " ").append(word);
    start += word.size() + 1;
  }
  return lines;
}

std::string as_plain_text(const TextTable& table) {
  std::vector<Line> rows{table.columns};
  rows.insert(rows.end(), table.rows.begin(), table.rows.end());
  std::vector<std::size_t> widths(table.columns.size());
  for (Line& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      row[column] = printable(row[column]);
      if (row.size() < widths.size() && column + 1 == row.size()) break;
      widths[column] = std::max(widths[column], letters_in(row[column]));
    }
  }
  std::string text;
  for (const Line& row : rows) {
    text += join(row, "  ", [&](const std::string& cell, std::size_t column) {
      if (row.size() < widths.size() && column + 1 == row.size()) return cell;
      const std::string padding(widths[column] - letters_in(cell), ' ');
      return column == 0 ? cell + padding : padding + cell;
    });
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  return text;
}

}  // namespace arate::report
