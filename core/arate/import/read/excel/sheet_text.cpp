#include "arate/import/read/excel/sheet_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "arate/import/cells/dates.h"
#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/pace.h"
#include "arate/import/read/binary/byte_reader.h"
#include "arate/import/read/excel/workbook.h"
#include "arate/import/read/size_limits.h"
#include "arate/import/read/text/encoding.h"

namespace arate::importing {
namespace {

/// Both count from 1; 0 is for a part that is not given.
struct Address {
  int row = 0;
  int column = 0;

  bool precedes(Address other) const {
    return row != other.row ? row < other.row : column < other.column;
  }
};

/// Turns a sheet's cells, in order, into CSV fields.
class CellReader {
 public:
  CellReader(const Workbook& book, Spelling spelling)
      : book_(book), exact_(spelling == Spelling::exact) {}

  /// `tags` stands at the cell's start tag. A blank cell gives an empty field.
  std::string read(XmlTags& tags, Address address);

 private:
  void note_array_formula(const std::string& range, Address start);
  std::string text_field(std::string_view text) const;
  std::string date_field(double serial) const;
  std::string number_field(const std::string& value, const std::string& style) const;

  const Workbook& book_;
  bool exact_;
  /// By column, the last row that an array formula fills. Only its first cell names the formula.
  std::vector<int> array_ends_;
};

/// Past the end of any list, if the text is no number.
std::size_t index_in(const std::string& text) {
  std::size_t index = SIZE_MAX;
  std::from_chars(text.data(), text.data() + text.size(), index);
  return index;
}

/// Removes an escape such as _x000D_, if the text starts with one, and appends its UTF-16.
bool take_escape(std::string_view& text, std::string& utf16) {
  constexpr std::size_t kSize = 7;
  if (text.size() < kSize || !text.starts_with("_x") || text[kSize - 1] != '_') return false;
  std::uint16_t unit = 0;
  const char* end = text.data() + kSize - 1;
  if (std::from_chars(text.data() + 2, end, unit, 16).ptr != end) return false;
  utf16 += {static_cast<char>(unit >> 8), static_cast<char>(unit == 0 ? ' ' : unit)};
  text.remove_prefix(kSize);
  return true;
}

/// A workbook escapes the characters that XML cannot hold, and an underscore that would look so.
std::string without_escapes(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    std::string utf16;
    while (take_escape(text, utf16)) continue;
    const std::string_view run = text.substr(0, text.find("_x", 1));
    if (!utf16.empty()) plain += decode(utf16, Encoding::utf16be);
    plain += run;
    text.remove_prefix(run.size());
  }
  return plain;
}

/// With all its digits, unless it is a short decimal but for a formula's rounding error, as
/// 0.1 + 0.2 is: a spreadsheet shows that as 0.3, and it must tie with 0.3.
std::string stored_number_text(std::string_view stored, double value) {
  if (is_long_code(stored)) return std::string(stored);
  std::string full = format_in_full(value);
  if (full.size() <= 16 || value == std::trunc(value)) return full;
  const std::string shown = fmt::format("{:.15g}", value);
  return shown == fmt::format("{:.10g}", value) ? shown : full;
}

/// Reads "B7", or a row's "7".
Address parse_address(std::string_view text) {
  Address address;
  for (const char c : text) {
    if (is_digit(c)) address.row = std::min(10 * address.row + (c - '0'), kMostRows + 1);
    if (c >= 'A' && c <= 'Z') {
      address.column = std::min(26 * address.column + (c - 'A' + 1), kMostColumns + 1);
    }
  }
  return address;
}

void CellReader::note_array_formula(const std::string& range, Address start) {
  const Address end = parse_address(range.substr(range.find(':') + 1));
  array_ends_.resize(std::max<std::size_t>(array_ends_.size(), end.column + 1));
  for (int column = start.column; column <= end.column; ++column) array_ends_[column] = end.row;
}

std::string CellReader::text_field(std::string_view text) const {
  const std::string plain = exact_ ? without_escapes(text) : std::string(text);
  std::string field;
  for (const char c : trim(plain)) field.append(c == '"' ? 2 : 1, c);
  return field.empty() ? field : concat("\"", field, "\"");
}

std::string CellReader::date_field(double serial) const {
  constexpr double kFrom1904To1970 = 24'107;
  constexpr double kSerialOf1970 = 25'569;
  // Excel counts a 29 February 1900, which never was.
  constexpr double kFalseLeapDay = 60;
  if (book_.counts_from_1904) return date_text(serial - kFrom1904To1970);
  if (!exact_ || serial < 1 || serial >= kFalseLeapDay + 1)
    return date_text(serial - kSerialOf1970);
  if (serial < kFalseLeapDay) return date_text(serial + 1 - kSerialOf1970);
  return date_text(serial - kSerialOf1970).replace(0, 10, "1900-02-29");
}

std::string CellReader::number_field(const std::string& value, const std::string& style) const {
  const auto number = parse_number(trim(value), DecimalMark::point);
  if (!number) return text_field(value);
  const std::size_t index = style.empty() ? 0 : index_in(style);
  if (index < book_.date_styles.size() && book_.date_styles[index])
    return date_field(number->value);
  return exact_ ? stored_number_text(trim(value), number->value)
                : fmt::format("{:.15g}", number->value);
}

std::string CellReader::read(XmlTags& tags, Address address) {
  if (tags.is_empty()) return {};
  const std::string type = tags.attribute("t");
  const std::string style = tags.attribute("s");
  bool formula = address.column < static_cast<int>(array_ends_.size()) &&
                 address.row <= array_ends_[address.column];
  std::optional<std::string> value;
  while (tags.next("c")) {
    if (tags.is("v")) {
      value = tags.text();
    } else if (tags.is("is")) {
      value = read_string(tags, "is");
    } else if (tags.is("f")) {
      formula = true;
      if (tags.attribute("t") == "array") note_array_formula(tags.attribute("ref"), address);
    }
  }

  // Programs that cannot calculate store no result, which would pass for a dropout, or store 0.
  const bool textual = type == "str" || type == "inlineStr";
  const bool placeholder = book_.awaits_calculation && type != "s" && value == "0";
  if (formula && (!value || placeholder || (value->empty() && !textual))) {
    return text_field(kNotCalculated);
  }
  if (!value || value->empty()) return {};
  if (type == "b") return *value == "0" || *value == "false" ? "FALSE" : "TRUE";
  if (type.empty() || type == "n") return number_field(*value, style);
  if (type != "s") return text_field(*value);
  const std::size_t index = index_in(*value);
  if (index >= book_.shared_strings.size()) fail_as_damaged(kExcel, "a cell's text is lost");
  return text_field(book_.shared_strings[index]);
}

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
    pace(width);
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
