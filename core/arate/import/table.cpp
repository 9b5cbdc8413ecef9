#include "arate/import/table.h"

#include <array>
#include <utility>

#include "arate/import/cells/strings.h"
#include "arate/import/size_limits.h"
#include "arate/import/stata/stata_table.h"
#include "arate/import/text/text_table.h"

namespace arate::importing {
namespace {

struct ForeignFormat {
  std::string_view signature;
  std::string_view advice;
};

constexpr std::string_view kFromR =
    "This is a compressed file or one of R's own. Unpack it, or in R save the data with "
    "write.csv(data, \"trial.csv\").";
constexpr std::string_view kFromWebPage =
    "This is a web page or an XML file, not a table. Download the data themselves, or open the "
    "file in a spreadsheet and save it as CSV.";
constexpr std::string_view kFromJson =
    "This is JSON, not a table. Save the data as CSV, with one row for each unit.";
constexpr std::string_view kFromSpss =
    "This is an SPSS file. In SPSS, choose File > Export, then CSV Data or Stata.";
constexpr std::string_view kFromUtf32 = "This text is in UTF-32. Save it as UTF-8.";

constexpr std::array<ForeignFormat, 21> kForeignFormats = {{
    {"PK\x03\x04",
     "This is an Excel workbook (.xlsx) or another zip archive. Convert the sheet to CSV: in "
     "Excel, "
     "choose File > Save As > CSV UTF-8, or run: soffice --headless --convert-to csv FILE.xlsx. "
     "arate's web page opens .xlsx files as they are."},
    {"\xD0\xCF\x11\xE0",
     "This is an old Excel workbook (.xls), or one with a password. In Excel, choose File > Save "
     "As > CSV UTF-8."},
    {"$FL2", kFromSpss},
    {"$FL3", kFromSpss},
    {"\x1F\x8B", kFromR},
    {"BZh91AY", kFromR},
    {"\xFD\x37zXZ", kFromR},
    {"RDX3\n", kFromR},
    {{"X\n\0\0", 4}, kFromR},
    {"PAR1\x15", "This is a Parquet file. Save the data as CSV."},
    {{"\0\0\0\0\0\0\0\0\0\0\0\0\xC2\xEA", 14}, "This is a SAS file. Export the data as CSV."},
    {"%PDF-", "This is a PDF document, not a table. Save the data as CSV."},
    {"{\\rtf", "This is a rich-text document. Save it as plain text or CSV."},
    {"<!DOCTYPE", kFromWebPage},
    {"<!doctype", kFromWebPage},
    {"<html", kFromWebPage},
    {"<?xml", kFromWebPage},
    {"[{", kFromJson},
    {"{\"", kFromJson},
    {{"\xFF\xFE\0\0", 4}, kFromUtf32},
    {{"\0\0\xFE\xFF", 4}, kFromUtf32},
}};

}  // namespace

std::string_view ColumnInfo::label_of(std::string_view value) const {
  if (!value_labels) return value;
  const auto found = value_labels->find(value);
  return found == value_labels->end() ? value : found->second;
}

std::string name_in(std::string_view cell) {
  constexpr std::size_t kLongestName = 500;
  return std::string(trim(printable(shorten(cell, kLongestName))));
}

bool is_positional(std::string_view name) {
  const std::string folded = fold(name);
  const std::size_t end = folded.find_last_not_of("0123456789)*") + 1;
  return end < folded.size() && std::string_view(folded).substr(0, end).ends_with("column");
}

void Table::set_columns(std::vector<ColumnInfo> columns) {
  std::map<std::string, int> uses;
  for (auto& column : columns) {
    column.original_name = name_in(column.original_name);
    ++uses[column.original_name];
  }
  for (std::size_t index = 0; index < columns.size(); ++index) {
    std::string& name = columns[index].name;
    name = columns[index].original_name;
    if (!name.empty() && uses[name] == 1) continue;
    const std::string position = "column " + std::to_string(index + 1);
    name = name.empty() ? position : concat(name, " (", position, ")");
    while (uses.count(name) > 0) name += '*';
  }
  columns_ = std::move(columns);
}

std::unique_ptr<Table> open_table(std::string_view bytes, const ImportOptions& options,
                                  FileFormat& format, Findings& findings) {
  check_file_size(bytes.size());
  for (const auto& [signature, advice] : kForeignFormats) {
    if (bytes.starts_with(signature)) throw ImportError(std::string(advice));
  }
  if (is_stata(bytes)) return open_stata(bytes, format);
  return open_text(bytes, options, format, findings);
}

}  // namespace arate::importing
