#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arate/report/formats/formats.h"
#include "arate/report/formats/latex_text.h"

namespace arate::report {
namespace {

// Lengths are in em. `article` at 12pt has 390pt by 548pt of text.
constexpr double kGap = 0.7;
constexpr double kLetter = 0.53;
constexpr double kNarrowestLabel = 9;

struct Size {
  const char* command;
  double width;
  /// Those of a float, leaving room for its caption and heading.
  double lines;
};
constexpr std::array kSizes{Size{"\\footnotesize", 39, 36}, Size{"\\scriptsize", 45.5, 45},
                            Size{"\\tiny", 53, 60}};

/// At least as wide as Computer Modern sets a number or our own words.
double width_of(const std::string& text) {
  double width = 0;
  for (const char byte : text) {
    if ((byte & 0xc0) == 0x80) continue;
    width += (byte & 0x80) != 0 || byte == '<' || byte == '%' || (byte >= 'A' && byte <= 'Z') ||
                     byte == 'm' || byte == 'w'
                 ? 0.85
             : std::string_view(".,[] -il").find(byte) != std::string_view::npos ? 0.34
                                                                                 : 0.53;
  }
  return width;
}

/// The user's text, with places to break in a long word such as a variable's name.
std::string breakable(const std::string& text) {
  constexpr std::size_t kLongestPiece = 7;
  constexpr std::size_t kLongestWord = 14;
  std::string latex;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find(' ', start), text.size());
    const std::string word = text.substr(start, end - start);
    // A letter that pdfLaTeX lacks is set as its code, which is as wide as a word.
    const std::size_t piece = needs_unicode_engine(latex_text(word)) ? 1
                              : letters_in(word) > kLongestWord      ? kLongestPiece
                                                                     : kLongestWord;
    for (std::size_t from = 0, to = 0; from < word.size(); from = to) {
      while (to < word.size() &&
             (letters_in(word.substr(from, to - from)) < piece || (word[to] & 0xc0) == 0x80))
        ++to;
      latex += (from > 0 ? "\\allowbreak{}" : "") + latex_text(word.substr(from, to - from));
    }
    if (end < text.size()) latex += ' ';
    start = end + 1;
  }
  return latex;
}

bool is_aligned(const Column& column) {
  return column.kind == Column::number || column.kind == Column::stacked;
}

class LatexTable {
 public:
  explicit LatexTable(const Table& table) : table_(table) {
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
      numbers_width_ += kGap + column_width(column);
      cells_ += is_aligned(table.columns[column]) ? 2 : 1;
    }
    size_ = *std::find_if(kSizes.begin(), kSizes.end() - 1,
                          [&](const Size& size) { return numbers_width_ + 1 < size.width; });
    label_width_ = size_.width - numbers_width_;
  }

  std::string write() {
    for (std::size_t at = 0; at < table_.rows.size(); ++at) add_row(at);
    std::vector<std::string> notes = table_.notes;
    std::string text;
    for (std::size_t part = 0; part < bodies_.size() || !notes.empty(); ++part) {
      text += fmt::format(
          "\\begin{{table}}\n{}\\caption{{{}{}}}\n\\smallskip{}\\setlength{{\\tabcolsep}}{{{}em}}"
          "\n",
          part > 0 ? "\\addtocounter{table}{-1}" : "", breakable(table_.caption),
          part > 0 ? " (continued)" : "", size_.command, kGap / 2);
      if (part < bodies_.size())
        text += fmt::format("{}{}\\hline\n\\end{{tabular}}\n", head(), bodies_[part]);
      text += "\\par\\smallskip\\raggedright\n";
      if (part >= bodies_.size()) lines_ = 0;
      while (part + 1 >= bodies_.size() && !notes.empty() &&
             (lines_ == 0 || lines_ + lines_for(notes[0], size_.width) <= size_.lines + 2)) {
        lines_ += lines_for(notes[0], size_.width) - 0.5;
        text += breakable(notes[0]) + '\n';
        notes.erase(notes.begin());
      }
      text += "\\end{table}\n";
      // LaTeX can hold back only so many floats.
      if (part > 0) text += "\\clearpage\n";
    }
    if (!needs_unicode_engine(text)) return text;
    return text +
           "% pdfLaTeX prints some letters here as their codes. For the letters themselves, use\n"
           "% XeLaTeX or LuaLaTeX with a font that has them.\n";
  }

 private:
  /// Without room beside the numbers, each label has a line to itself.
  bool has_label_column() const { return label_width_ >= kNarrowestLabel; }

  static double lines_for(const std::string& text, double width) {
    const double letters = static_cast<double>(letters_in(text)) +
                           2.5 * static_cast<double>(text.size() - letters_in(text));
    return std::ceil(letters * kLetter / (width - 2));
  }

  /// Headings go on two lines.
  static std::array<std::string, 2> heading_of(const Column& column) {
    const std::size_t space = column.title.find(' ');
    if (space == std::string::npos) return {"", column.title};
    return {column.title.substr(0, space), column.title.substr(space + 1)};
  }

  double column_width(std::size_t column) const {
    const Column& own = table_.columns[column];
    std::array<double, 2> halves{};
    for (const Row& row : table_.rows) {
      for (const std::string& line :
           lines_in(row.cells.empty() ? Cell{} : row.cells[column], own.kind)) {
        const std::size_t point = is_aligned(own) ? point_in(line) : 0;
        halves = {std::max(halves[0], width_of(line.substr(0, point))),
                  std::max(halves[1], width_of(line.substr(point)))};
      }
    }
    return std::max(
        {halves[0] + halves[1], width_of(heading_of(own)[0]), width_of(heading_of(own)[1])});
  }

  std::string head() const {
    std::string format =
        fmt::format(R"(@{{}}p{{\dimexpr\linewidth-{:.1f}em\relax}})", numbers_width_ + 0.05);
    std::string titles = has_label_column() ? latex_text(table_.label_title) : "";
    for (const Column& column : table_.columns) {
      format += is_aligned(column) ? "r@{}l" : "c";
      const auto [first, second] = heading_of(column);
      const std::string title =
          first.empty()
              ? latex_text(second)
              : fmt::format(R"(\shortstack{{{}\strut\\{}}})", latex_text(first),
                            fmt::format(R"(\smash{{{}}})", latex_text(second)) + R"(\vphantom{l})");
      titles += is_aligned(column)
                    ? fmt::format(R"( & \multicolumn{{2}}{{c{}}}{{{}}})",
                                  &column == &table_.columns.back() ? "@{}" : "", title)
                    : " & " + title;
    }
    return fmt::format("\\begin{{tabular}}{{{}@{{}}}}\n\\hline\n{} \\\\\n\\hline\n", format,
                       titles);
  }

  /// A paragraph across the last `cells` cells.
  static std::string across(int cells, const std::string& width, const std::string& latex) {
    return fmt::format(R"(\multicolumn{{{}}}{{@{{}}p{{{}}}@{{}}}}{{\raggedright {}}})", cells,
                       width, latex);
  }

  std::string numbers_in(const Row& row, int line) const {
    std::string text;
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      const std::string cell = lines_in(row.cells[column], table_.columns[column].kind)[line];
      const std::size_t point = point_in(cell);
      text += is_aligned(table_.columns[column])
                  ? fmt::format(" & {}&{}", latex_text(cell.substr(0, point)),
                                latex_text(cell.substr(point)))
                  : " & " + latex_text(cell);
    }
    return text;
  }

  void add_row(std::size_t at) {
    constexpr const char* kEnd = " \\tabularnewline\n";
    const Row& row = table_.rows[at];
    const bool is_stacked = std::any_of(row.cells.begin(), row.cells.end(), [&](const Cell& cell) {
      return !lines_in(cell, table_.columns[&cell - row.cells.data()].kind)[1].empty();
    });
    std::string text;
    double lines = is_stacked ? 2 : 1;
    if (row.cells.empty() || !has_label_column()) {
      const std::string label =
          row.cells.empty() ? fmt::format("{}: {}", row.label, row.reason) : row.label;
      text = across(cells_ + 1, R"(\linewidth)", breakable(label)) + kEnd;
      lines = (row.cells.empty() ? 0 : lines) + lines_for(label, size_.width);
      for (int line = 0; !row.cells.empty() && line < (is_stacked ? 2 : 1); ++line)
        text += numbers_in(row, line) + kEnd;
    } else {
      // The errors follow their estimates at once, however many lines the label takes.
      const std::vector<std::string> label =
          lines_of(row.label, is_stacked ? static_cast<std::size_t>((label_width_ - 1) / kLetter)
                                         : row.label.size());
      text =
          fmt::format(R"(\raggedright {{}}{}{}{})", breakable(label[0]), numbers_in(row, 0), kEnd);
      if (is_stacked) {
        const std::string rest =
            label.size() > 1 ? row.label.substr(std::min(row.label.size(),
                                                         row.label.find(label[1], label[0].size())))
                             : "";
        text +=
            fmt::format(R"(\raggedright {{}}{}{}{})", breakable(rest), numbers_in(row, 1), kEnd);
      }
      lines = std::max(lines, lines_for(row.label, label_width_));
    }
    const double panel_lines = row.panel.empty() ? 0 : lines_for(row.panel, size_.width);
    const bool starts_part = bodies_.empty() || lines_ + lines + panel_lines > size_.lines;
    if (starts_part) {
      bodies_.emplace_back();
      lines_ = 0;
    }
    if (table_.starts_panel(at) || (starts_part && !row.panel.empty())) {
      bodies_.back() +=
          across(cells_ + 1, R"(\linewidth)", R"(\itshape )" + breakable(row.panel)) + kEnd;
      lines_ += panel_lines;
    }
    bodies_.back() += text;
    lines_ += lines;
  }

  const Table& table_;
  double numbers_width_ = 0;
  double label_width_ = 0;
  /// Beside the label, in a row.
  int cells_ = 0;
  Size size_{};
  /// The rows of each float, and the lines that the last one has so far.
  std::vector<std::string> bodies_;
  double lines_ = 0;
};

}  // namespace

std::string as_latex(const Table& table) {
  return LatexTable(table).write();
}

}  // namespace arate::report
