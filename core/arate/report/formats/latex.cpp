#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arate/report/formats/formats.h"
#include "arate/report/formats/latex_text.h"

namespace arate::report {
namespace {

// Lengths are in em. `article` at 12pt has 390pt by 548pt of text.
constexpr double kGap = 0.8;
constexpr double kLetter = 0.48;
constexpr double kNarrowestLabel = 8;

struct Size {
  const char* command;
  double width;
  /// Those of a float, leaving room for its caption and heading.
  double lines;
};
constexpr std::array kSizes{Size{"\\footnotesize", 39, 36}, Size{"\\scriptsize", 45.5, 45},
                            Size{"\\tiny", 53, 60}};

/// As Computer Modern sets a number or our own words, or a little more.
double width_of(const std::string& text) {
  constexpr std::array<std::pair<std::string_view, double>, 5> kWidths{
      {{".,[]il", 0.28}, {" -fj", 0.34}, {"()rst", 0.4}, {"cez", 0.45}, {"0123456789ago", 0.5}}};
  double width = 0;
  for (const char byte : text) {
    if ((byte & 0xc0) == 0x80) continue;
    const auto* known = std::find_if(kWidths.begin(), kWidths.end(), [&](const auto& one) {
      return one.first.find(byte) != one.first.npos;
    });
    const bool is_small = byte >= 'a' && byte <= 'z' && byte != 'm' && byte != 'w';
    width += known != kWidths.end()                                  ? known->second
             : is_small                                              ? 0.56
             : byte == "−"[0] && text.find("∞") != std::string::npos ? 1
                                                                     : 0.84;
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
    // TeX itself breaks a word at its hyphen.
    const std::size_t hyphen = std::min(word.find('-'), word.size());
    const bool is_long = std::max(letters_in(word.substr(0, hyphen)),
                                  letters_in(word.substr(hyphen))) > kLongestWord;
    // A letter that pdfLaTeX lacks is set as its code, which is as wide as a word.
    const std::size_t piece = needs_unicode_engine(latex_text(word)) ? 1
                              : is_long                              ? kLongestPiece
                                                                     : word.size();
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

class LatexTable {
 public:
  explicit LatexTable(const Table& table) : table_(table) {
    measure();
    folds_ = numbers_width_ + 0.5 >= kSizes[1].width;
    if (folds_) measure();
    aligns_ = numbers_width_ + 0.5 < kSizes[2].width;
    if (!aligns_) measure();
    const auto leaves = [&](double room) {
      return std::find_if(kSizes.begin(), kSizes.end() - 1,
                          [&](const Size& size) { return numbers_width_ + room < size.width; });
    };
    size_ = *(leaves(kNarrowestLabel) < kSizes.end() - 1 ? leaves(kNarrowestLabel) : leaves(0.5));
    label_width_ = size_.width - numbers_width_;
  }

  std::string write() {
    for (std::size_t at = 0; at < table_.rows.size(); ++at) add_row(at);
    std::vector<std::string> notes = table_.notes;
    std::string text;
    for (std::size_t part = 0; part < bodies_.size() || !notes.empty(); ++part) {
      text += fmt::format(
          "\\begin{{table}}\n{}\\caption{{{}{}}}\n\\smallskip{}"
          "\n",
          part > 0 ? "\\addtocounter{table}{-1}" : "", breakable(table_.caption),
          part > 0 ? " (continued)" : "", size_.command);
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
  static bool holds_numbers(const Column& column) {
    return column.kind == Column::number || column.kind == Column::stacked;
  }
  bool is_aligned(const Column& column) const { return aligns_ && holds_numbers(column); }

  void measure() {
    gaps_.assign(table_.columns.size() + 1, kGap);
    gaps_.back() = 0;
    numbers_width_ = 0;
    cells_ = 0;
    for (std::size_t column = 0; column < table_.columns.size(); ++column) {
      // A heading takes no width of its own, so that the numbers stay centred under a wide one.
      const auto [first, second] = heading_of(table_.columns[column]);
      const double width = column_width(column);
      const double overhang =
          std::max({0.0, width_of(first) - width, width_of(second) - width}) / 2;
      gaps_[column] += overhang;
      gaps_[column + 1] += overhang;
      numbers_width_ += kGap + width + 2 * overhang;
      cells_ += is_aligned(table_.columns[column]) ? 2 : 1;
    }
  }

  std::array<std::string, 2> cell_lines(const Cell& cell, const Column& column) const {
    std::array<std::string, 2> lines = lines_in(cell, column.kind);
    const std::size_t space = lines[0].find(' ');
    if (!folds_ || holds_numbers(column) || !lines[1].empty() || space == std::string::npos) {
      return lines;
    }
    return {lines[0].substr(0, space), lines[0].substr(space + 1)};
  }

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
           cell_lines(row.cells.empty() ? Cell{} : row.cells[column], own)) {
        const std::size_t point = is_aligned(own) ? point_in(line) : 0;
        halves = {std::max(halves[0], width_of(line.substr(0, point))),
                  std::max(halves[1], width_of(line.substr(point)))};
      }
    }
    return halves[0] + halves[1];
  }

  std::string head() const {
    const auto gap = [&](std::size_t at) {
      return fmt::format(R"(@{{\hspace{{{:.2f}em}}}})", gaps_[at]);
    };
    std::string format = fmt::format(R"(@{{}}p{{\dimexpr\linewidth-{:.1f}em\relax}}{})",
                                     numbers_width_ + 0.15, gap(0));
    std::array<std::string, 2> titles{
        "", has_label_column() && width_of(table_.label_title) < label_width_
                ? latex_text(table_.label_title)
                : ""};
    for (std::size_t at = 0; at < table_.columns.size(); ++at) {
      const Column& column = table_.columns[at];
      format += (is_aligned(column) ? "r@{}l" : "c") + gap(at + 1);
      for (const int line : {0, 1}) {
        titles[line] += fmt::format(R"( & \multicolumn{{{}}}{{c{}}}{{\makebox[0pt]{{{}}}}})",
                                    is_aligned(column) ? 2 : 1, gap(at + 1),
                                    latex_text(heading_of(column)[line]));
      }
    }
    return fmt::format(
        "\\begin{{tabular}}{{{}}}\n\\hline\\noalign{{\\smallskip}}\n{} \\\\\n{} "
        "\\\\\n\\hline\\noalign{{\\smallskip}}\n",
        format, titles[0], titles[1]);
  }

  /// A paragraph across the table, which widens no column.
  std::string across(const std::string& latex) const {
    return fmt::format(
        R"(\multicolumn{{{}}}{{@{{}}l}}{{\rlap{{\parbox[t]{{\linewidth}}{{\raggedright {}\strut}}}}}})",
        cells_ + 1, latex);
  }

  std::string numbers_in(const Row& row, int line) const {
    std::string text;
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      const std::string cell = cell_lines(row.cells[column], table_.columns[column])[line];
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
      return !cell_lines(cell, table_.columns[&cell - row.cells.data()])[1].empty();
    });
    std::string text;
    double lines = is_stacked ? 2 : 1;
    if (row.cells.empty() || !has_label_column()) {
      const std::string label =
          row.cells.empty() ? fmt::format("{}: {}", row.label, row.reason) : row.label;
      text = across(breakable(label)) + kEnd;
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
      bodies_.back() += across(R"(\itshape )" + breakable(row.panel)) + kEnd;
      lines_ += panel_lines;
    }
    bodies_.back() += text;
    lines_ += lines;
  }

  const Table& table_;
  /// Before each column, and after the last.
  std::vector<double> gaps_;
  double numbers_width_ = 0;
  double label_width_ = 0;
  /// Whether a range takes two lines, as it must when its numbers are very long.
  bool folds_ = false;
  /// Aligning millions with millionths can take more room than there is.
  bool aligns_ = true;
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
