#include <algorithm>

#include "arate/report/formats/formats.h"
#include "arate/report/numbers.h"

namespace arate::report {
namespace {

/// How many of its letters are as wide as a digit, and how many as a point.
std::array<std::size_t, 2> widths_of(const std::string& text) {
  const auto narrow =
      static_cast<std::size_t>(std::count_if(text.begin(), text.end(), [](char letter) {
        return std::string_view(".,() ").find(letter) != std::string_view::npos;
      }));
  return {letters_in(text) - narrow, narrow};
}

std::string padding(std::array<std::size_t, 2> own, std::array<std::size_t, 2> widest) {
  std::string spaces;
  for (std::size_t count = own[0]; count < widest[0]; ++count) spaces += "\u2007";
  for (std::size_t count = own[1]; count < widest[1]; ++count) spaces += "\u2008";
  return spaces;
}

}  // namespace

std::array<std::string, 2> lines_in(const Cell& cell, Column::Kind kind) {
  if (cell.second.empty()) return {cell.first, ""};
  if (kind == Column::range) return {bracketed(cell.first, cell.second), ""};
  return {cell.first, '(' + cell.second + ')'};
}

std::size_t point_in(const std::string& number) {
  return std::min(number.find_first_of(".)"), number.size());
}

std::vector<std::array<std::string, 2>> aligned_column(const Table& table, std::size_t column) {
  const Column::Kind kind = table.columns[column].kind;
  std::vector<std::array<std::string, 2>> cells;
  cells.reserve(table.rows.size());
  for (const Row& row : table.rows)
    cells.push_back(lines_in(row.cells.empty() ? Cell{} : row.cells[column], kind));
  if (kind == Column::words || kind == Column::range) return cells;
  const auto halves = [](const std::string& line) {
    return std::array{widths_of(line.substr(0, point_in(line))),
                      widths_of(line.substr(point_in(line)))};
  };
  std::array<std::array<std::size_t, 2>, 2> widest{};
  for (const auto& cell : cells) {
    for (const std::string& line : cell) {
      for (const int at : {0, 1, 2, 3})
        widest[at / 2][at % 2] = std::max(widest[at / 2][at % 2], halves(line)[at / 2][at % 2]);
    }
  }
  for (auto& cell : cells) {
    for (std::string& line : cell) {
      if (line.empty()) continue;
      const auto [before, after] = halves(line);
      line.insert(0, padding(before, widest[0])).append(padding(after, widest[1]));
    }
  }
  return cells;
}

TextTable as_lines(const Table& table) {
  TextTable text{table.caption, {table.label_title}, {}, table.notes};
  for (const Column& column : table.columns) text.columns.push_back(column.title);
  for (std::size_t at = 0; at < table.rows.size(); ++at) {
    const Row& row = table.rows[at];
    if (table.starts_panel(at)) text.rows.push_back({row.panel});
    std::vector<std::string>& line = text.rows.emplace_back(1, row.label);
    if (row.cells.empty()) line.push_back(row.reason);
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      const auto [first, second] = lines_in(row.cells[column], table.columns[column].kind);
      line.push_back(second.empty() ? first : std::string(first).append(" ").append(second));
    }
  }
  return text;
}

TextTable as_spreadsheet(const Table& table) {
  const auto any = [&](std::string Row::*text) {
    return std::any_of(table.rows.begin(), table.rows.end(),
                       [&](const Row& row) { return !(row.*text).empty(); });
  };
  const bool has_panels = any(&Row::panel);
  const bool has_reasons = any(&Row::reason);
  TextTable text{table.caption, {table.label_title}, {}, table.notes};
  if (has_panels) text.columns.insert(text.columns.begin(), "Panel");
  for (const auto& [title, kind, second] : table.columns) {
    text.columns.push_back(kind == Column::range ? title + " lower" : title);
    if (kind == Column::range) text.columns.push_back(title + " upper");
    if (kind == Column::stacked)
      text.columns.push_back(std::string(title).append(" ").append(second));
  }
  if (has_reasons) text.columns.emplace_back("Remark");
  for (const Row& row : table.rows) {
    std::vector<std::string>& line = text.rows.emplace_back(1, row.label);
    if (has_panels) line.insert(line.begin(), row.panel);
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
      const Column::Kind kind = table.columns[column].kind;
      const Cell cell = row.cells.empty() ? Cell{} : row.cells[column];
      line.push_back(kind == Column::words ? cell.first : for_spreadsheet(cell.first));
      if (kind == Column::words || kind == Column::number) continue;
      line.push_back(
          for_spreadsheet(kind == Column::range && cell.second.empty() ? cell.first : cell.second));
    }
    if (has_reasons) line.push_back(row.reason);
  }
  return text;
}

}  // namespace arate::report
