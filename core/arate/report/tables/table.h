#pragma once

#include <string>
#include <vector>

namespace arate::report {

struct Column {
  /// A `stacked` cell has a second number in brackets under its first, and a `range` has two ends.
  enum Kind { words, number, stacked, range };

  std::string title;
  Kind kind = number;
  /// What a spreadsheet calls a stacked column's second number.
  std::string second_title = "standard error";
};

/// A range without its second end is a word, such as "empty".
struct Cell {
  std::string first{};
  std::string second{};
};

struct Row {
  /// Neighbouring rows with the same panel stand under it as a heading.
  std::string panel;
  std::string label;
  std::vector<Cell> cells{};
  /// Stands in place of the cells when there are none.
  std::string reason{};
};

/// A table as a journal would print it. Any of its texts may hold the user's own.
struct Table {
  /// Its value of `--table`.
  std::string name;
  std::string caption;
  std::string label_title;
  std::vector<Column> columns{};
  std::vector<Row> rows{};
  std::vector<std::string> notes{};

  bool starts_panel(std::size_t row) const {
    return !rows[row].panel.empty() && (row == 0 || rows[row - 1].panel != rows[row].panel);
  }
};

}  // namespace arate::report
