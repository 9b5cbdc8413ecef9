#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "arate/import/read/excel/xml.h"
#include "arate/import/read/excel/zip.h"

// Follows SpreadsheetML in ECMA-376, part 1.
namespace arate::importing {

struct Sheet {
  std::string name;
  bool hidden = false;
  /// Its file in the archive.
  std::string part;
};

/// The texts that cells refer to by number. They lie end to end, since a string apiece would take
/// several times the size of their XML.
struct SharedStrings {
  std::string texts;
  std::vector<std::uint32_t> starts{0};

  std::size_t size() const { return starts.size() - 1; }
  std::string_view operator[](std::size_t index) const {
    return std::string_view(texts).substr(starts[index], starts[index + 1] - starts[index]);
  }
};

/// An .xlsx file, and what its sheets share.
struct Workbook {
  ZipArchive archive;
  /// Those that hold cells: a chart on a sheet of its own is left out.
  std::vector<Sheet> sheets{};
  SharedStrings shared_strings{};
  /// For each style of cell, whether it shows a number as a date or a time.
  std::vector<bool> date_styles{};
  bool counts_from_1904 = false;
  /// The program that wrote it left the formulas for a spreadsheet to calculate.
  bool awaits_calculation = false;
};

/// Throws ImportError for any other zip archive.
Workbook open_workbook(std::string_view bytes);

/// The text of the string `element`, at whose start tag `tags` stands, without its formatting.
std::string read_string(XmlTags& tags, std::string_view element);

}  // namespace arate::importing
