#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "arate/import/read/excel/xml.h"
#include "arate/import/read/excel/zip.h"

// Follows SpreadsheetML in ECMA-376, part 1.
namespace arate::importing {

// How the parts of a workbook's archive refer to each other. Follows ECMA-376, part 2.

struct Relationship {
  std::string id;
  /// The last word of its type, such as "worksheet".
  std::string type;
  /// Its file in the archive.
  std::string part;
};

/// The file that lists what `part` refers to; or what the archive does, if `part` is empty.
std::string relationships_part(std::string_view part);
std::vector<Relationship> relationships_of(const ZipArchive& archive, std::string_view part);

/// A part's XML as UTF-8, from UTF-16 or the encoding that it declares.
std::string unpack_xml(const ZipArchive& archive, std::string_view part);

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
