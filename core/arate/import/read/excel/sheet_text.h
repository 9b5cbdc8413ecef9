#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "arate/import/read/excel/workbook.h"

namespace arate::importing {

/// Stands for a formula whose result is not in the file.
inline constexpr std::string_view kNotCalculated = "#NOT CALCULATED";

struct SheetText {
  /// Row for row the same as the sheet, so that row numbers are the spreadsheet's.
  std::string csv;
  /// Rows that are not empty.
  int rows = 0;
  /// For each column, whether every decimal mark in it is that of a stored number.
  std::vector<bool> numeric{};
};

/// A result saved by release 0.1.0 knows its sheet only by the hash of the text that the sheet gave
/// then: with 15 digits to a number, escapes as they stand, and the first dates of 1900 a day
/// early.
enum class Spelling { exact, as_hashed };

SheetText read_sheet(const Workbook& book, const Sheet& sheet,
                     Spelling spelling = Spelling::as_hashed);

}  // namespace arate::importing
