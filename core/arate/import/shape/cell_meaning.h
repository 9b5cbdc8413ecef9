#pragma once

#include <string>
#include <string_view>

#include "arate/import/messages.h"
#include "arate/import/read/dataset.h"

namespace arate::importing {

/// The value that a cell stands for. R and pandas store the categories 0, 6 and 12 as codes with
/// those labels, so a label that is a number is the value.
std::string_view meaning_of(const ColumnInfo& column, std::string_view cell);

/// Whether two cells, perhaps of two files, say the same. Labels count for more than codes.
bool agree(const ColumnInfo& column, std::string_view cell, const ColumnInfo& other_column,
           std::string_view other_cell);

/// The first value among some rows, and the first that differs from it. A row of 0 means none.
struct FirstValues {
  /// Until there is a value, how the file spells a blank.
  std::string any{};
  int any_row = 0;
  std::string other{};
  int other_row = 0;

  /// Returns whether the cell changed anything.
  bool take(const ColumnInfo& column, std::string_view cell, int row);
  /// `"a" in row 2 but "b" in row 9`.
  std::string disagreement(const ColumnInfo& info) const;
};

/// The rows with a fault, and the words for the first of them.
struct Faults {
  RowTally rows;
  std::string first;

  /// `describe` is called for the first fault only. A row may be added several times running.
  template <typename Describe>
  void add(int row, Describe describe) {
    if (rows.empty()) first = describe();
    if (row != last_) rows.add(row);
    last_ = row;
  }
  /// The first, and how many more there are, as the end of a sentence.
  std::string summary() const;

 private:
  int last_ = 0;
};

/// Equal for the ways in which people and spreadsheets write one id: 007, 7 and 7.0, or "AB 01"
/// and "ab1". It never goes through a number, so 1.10 is not 1.1 and long ids keep every digit.
std::string loose_id(std::string_view id);

}  // namespace arate::importing
