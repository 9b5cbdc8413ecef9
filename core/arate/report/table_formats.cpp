#include "arate/report/table_formats.h"

#include <algorithm>
#include <utility>

#include "arate/report/latex_text.h"

namespace arate::report {
namespace {

using Row = std::vector<std::string>;

// `show` is given each cell and its column.
template <typename Show>
std::string join(const Row& row, std::string_view separator, Show show) {
  std::string line;
  for (std::size_t column = 0; column < row.size(); ++column) {
    if (column > 0) line += separator;
    line += show(row[column], column);
  }
  return line;
}

std::string csv_cell(std::string cell, std::size_t column) {
  // Spreadsheets run a cell that starts like a formula, even in quotes or after spaces.
  const std::size_t first = cell.find_first_not_of(" \t\r\n");
  if (column == 0 && first != std::string::npos &&
      std::string_view("=+-@").find(cell[first]) != std::string_view::npos) {
    cell.insert(0, "'");
  }
  if (cell.find_first_of(",;\t\"\r\n") == std::string::npos) return cell;
  std::string quoted = "\"";
  for (const char letter : cell) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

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

std::string markdown_cell(const std::string& cell, std::size_t column) {
  return column > 0 ? cell : markdown_text(cell, true);
}

std::string latex_cell(std::string cell, std::size_t column) {
  // The braces stop the line break before from reading "[" or "*" as its own.
  if (column == 0) return "{" + latex_text(cell) + "}";
  if (cell.empty() || std::string_view("-[(").find(cell[0]) == std::string_view::npos)
    return latex_text(cell);
  constexpr std::string_view kInfinity = "∞";
  for (std::size_t at = cell.find(kInfinity); at != std::string::npos; at = cell.find(kInfinity)) {
    cell.replace(at, kInfinity.size(), "\\infty");
  }
  return "$" + cell + "$";
}

std::size_t letters_in(const std::string& text) {
  return std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xc0) != 0x80; });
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
  // Every row has the same cells, so the notes are a last column that the first row fills.
  const auto line = [&](Row row, const std::string& notes) {
    if (!table.notes.empty()) row.push_back(notes);
    return join(row, ",", csv_cell) + "\n";
  };
  std::string text = line(table.columns, "Notes");
  std::string notes =
      join(table.notes, " ", [](const std::string& note, std::size_t) { return printable(note); });
  for (const Row& row : table.rows) text += line(row, std::exchange(notes, ""));
  return text;
}

std::string as_markdown(const TextTable& table) {
  const auto line = [](const Row& row) { return "| " + join(row, " | ", markdown_cell) + " |\n"; };
  Row rule(table.columns.size(), "---:");
  rule[0] = "---";
  std::string text = line(table.columns) + line(rule);
  for (const Row& row : table.rows) text += line(row);
  if (!table.notes.empty()) text += '\n';
  for (const std::string& note : table.notes) text += "- " + markdown_text(note, false) + '\n';
  return text;
}

std::string as_latex(const TextTable& table) {
  const auto line = [](const Row& row) { return join(row, " & ", latex_cell) + " \\\\\n"; };
  std::string text =
      "\\begin{table}\n\\centering\\footnotesize\\setlength{\\tabcolsep}{3pt}\n\\caption{" +
      latex_text(table.caption) + "}\n\\begin{tabular}{l" +
      std::string(table.columns.size() - 1, 'r') + "}\n\\hline\n";
  // Headings go on two lines, or the table would not fit a page.
  text += join(table.columns, " & ", [](const std::string& heading, std::size_t) {
    const std::size_t space = heading.rfind(' ');
    if (space == std::string::npos) return latex_text(heading);
    return "\\shortstack[r]{" + latex_text(heading.substr(0, space)) + "\\\\" +
           latex_text(heading.substr(space + 1)) + "}";
  });
  text += " \\\\\n\\hline\n";
  for (const Row& row : table.rows) text += line(row);
  text += "\\hline\n\\end{tabular}\n\\par\\smallskip\\raggedright\n";
  for (const std::string& note : table.notes) text += latex_text(note) + '\n';
  if (needs_unicode_engine(text)) {
    text +=
        "% pdfLaTeX prints some letters here as their codes. For the letters themselves, use\n"
        "% XeLaTeX or LuaLaTeX with a font that has them.\n";
  }
  return text + "\\end{table}\n";
}

std::string as_plain_text(const TextTable& table) {
  std::vector<Row> rows{table.columns};
  rows.insert(rows.end(), table.rows.begin(), table.rows.end());
  std::vector<std::size_t> widths(table.columns.size());
  for (Row& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      row[column] = printable(row[column]);
      widths[column] = std::max(widths[column], letters_in(row[column]));
    }
  }
  std::string text;
  for (const Row& row : rows) {
    text += join(row, "  ", [&](const std::string& cell, std::size_t column) {
      const std::string padding(widths[column] - letters_in(cell), ' ');
      return column == 0 ? cell + padding : padding + cell;
    });
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  return text;
}

}  // namespace arate::report
