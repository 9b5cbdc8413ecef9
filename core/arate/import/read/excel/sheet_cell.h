#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "arate/import/read/excel/sheet_text.h"

namespace arate::importing {

/// Both count from 1; 0 is for a part that is not given.
struct Address {
  int row = 0;
  int column = 0;

  bool precedes(Address other) const {
    return row != other.row ? row < other.row : column < other.column;
  }
};

/// Reads "B7", or a row's "7".
Address parse_address(std::string_view text);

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

}  // namespace arate::importing
