#include "arate/import/read/excel/sheet_text.h"

#include <algorithm>
#include <cstdint>
#include <set>
#include <vector>

#include "arate/import/cells/number.h"
#include "arate/import/read/binary/byte_reader.h"
#include "arate/import/read/excel/package.h"
#include "arate/import/read/excel/sheet_cell.h"
#include "arate/import/read/size_limits.h"

namespace arate::importing {
namespace {

/// The cells that are not blank, in the order of reading.
struct FilledCells {
  struct Cell {
    Address address;
    std::uint32_t end;
  };
  std::vector<Cell> cells;
  /// Their CSV fields, end to end.
  std::string fields;
  /// The columns with text such as 1,5 or 1.234, which needs a decimal mark to be read.
  std::set<int> typed_marks;
};

FilledCells read_cells(const Workbook& book, const std::string& xml, Spelling spelling) {
  FilledCells filled;
  CellReader reader(book, spelling);
  XmlTags tags(xml);
  while (tags.next() && !tags.is("sheetData")) continue;
  if (!tags.is("sheetData")) fail_as_damaged(kExcel, "a sheet has no table of cells");
  if (tags.is_empty()) return filled;
  // Addresses are optional: a row or a cell without one follows the last.
  for (Address at; tags.next("sheetData");) {
    if (!tags.is("row") && !tags.is("c")) continue;
    const Address given = parse_address(tags.attribute("r"));
    if (tags.is("row")) {
      at = {given.row > 0 ? given.row : at.row + 1, 0};
      continue;
    }
    at = {given.row > 0 ? given.row : at.row, given.column > 0 ? given.column : at.column + 1};
    check_row_count(at.row);
    check_column_count(at.column);
    const std::string field = reader.read(tags, at);
    if (field.empty()) continue;
    if (at.row == 0 || (!filled.cells.empty() && !filled.cells.back().address.precedes(at))) {
      fail_as_damaged(kExcel, "a sheet's cells are out of order");
    }
    if (field[0] == '"' &&
        mark_evidence(std::string_view(field).substr(1, field.size() - 2)) != MarkEvidence::none) {
      filled.typed_marks.insert(at.column);
    }
    filled.fields += field;
    check_unpacked_size(filled.fields.size());
    filled.cells.push_back({at, static_cast<std::uint32_t>(filled.fields.size())});
  }
  return filled;
}

/// Each column's place in a row of text, from 1. One stray cell in the sheet's last column must not
/// add 16,000 blanks to every row, so a long run of empty columns is cut short.
std::vector<int> places_of_columns(const FilledCells& filled) {
  constexpr int kLongestGap = 50;
  std::vector<int> places(1);
  for (const auto& [address, end] : filled.cells) {
    places.resize(std::max<std::size_t>(places.size(), address.column + 1));
    places[address.column] = 1;
  }
  for (std::size_t column = 1, gap = 0; column < places.size(); ++column) {
    gap = places[column] == 0 ? gap + 1 : 0;
    places[column] = places[column - 1] + (gap > kLongestGap ? 0 : 1);
  }
  return places;
}

}  // namespace

SheetText read_sheet(const Workbook& book, const Sheet& sheet, Spelling spelling) {
  const FilledCells filled = read_cells(book, unpack_xml(book.archive, sheet.part), spelling);
  if (filled.cells.empty()) return {};
  const std::vector<int> places = places_of_columns(filled);
  const int width = places.back();
  const int last_row = filled.cells.back().address.row;
  const std::uint64_t size = std::uint64_t{1} * last_row * width + filled.fields.size();
  check_unpacked_size(size);

  SheetText text{"sep=,\n"};
  text.csv.reserve(text.csv.size() + size);
  text.numeric.assign(width, spelling == Spelling::exact);
  for (const int column : filled.typed_marks) text.numeric[places[column] - 1] = false;
  auto cell = filled.cells.begin();
  std::uint32_t start = 0;
  for (int row = 1; row <= last_row; ++row) {
    text.rows += cell->address.row == row ? 1 : 0;
    int place = 1;
    for (; cell != filled.cells.end() && cell->address.row == row; start = cell++->end) {
      text.csv.append(places[cell->address.column] - place, ',');
      place = places[cell->address.column];
      const auto field = std::string_view(filled.fields).substr(start, cell->end - start);
      text.csv += field;
      // Among typed numbers, an added zero stops a stored 1.234 from passing for a thousand.
      if (!text.numeric[place - 1] && mark_evidence(field) == MarkEvidence::ambiguous_point) {
        text.csv += '0';
      }
    }
    text.csv.append(width - place, ',') += '\n';
  }
  return text;
}

}  // namespace arate::importing
