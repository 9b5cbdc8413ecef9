#pragma once

#include <string>
#include <string_view>

#include "arate/import/read/excel/workbook.h"

namespace arate::importing {

/// Stands for a formula whose result is not in the file.
inline constexpr std::string_view kNotCalculated = "#NOT CALCULATED";

struct SheetText {
  /// Row for row the same as the sheet, so that row numbers are the spreadsheet's.
  std::string csv;
  /// Rows that are not empty.
  int rows = 0;
};

SheetText read_sheet(const Workbook& book, const Sheet& sheet);

}  // namespace arate::importing
