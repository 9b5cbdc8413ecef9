#include "arate/import/read/excel/excel_dataset.h"

#include <utility>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/suggestions.h"
#include "arate/import/read/excel/sheet_text.h"
#include "arate/import/read/text/text_dataset.h"

namespace arate::importing {
namespace {

const Sheet& sheet_named(const Workbook& book, const std::string& name) {
  const Sheet* loose = nullptr;
  std::vector<std::string> names;
  for (const Sheet& sheet : book.sheets) {
    if (sheet.name == name) return sheet;
    if (fold(sheet.name) == fold(name)) loose = &sheet;
    names.push_back(sheet.name);
  }
  if (loose != nullptr) return *loose;
  throw ImportError(concat("The workbook has no sheet called ", quote(name), ". ",
                           did_you_mean(name, names), "Its sheets are ", quote_list(names), "."),
                    {"sheet"});
}

SheetText read_first_with_data(const Workbook& book, TextFormat& format, Messages& messages) {
  for (const Sheet& sheet : book.sheets) {
    SheetText text = sheet.hidden ? SheetText{} : read_sheet(book, sheet);
    if (text.rows < 2) continue;
    format.sheet = sheet.name;
    if (book.sheets.size() > 1) {
      messages.notes.push_back(concat("Of the workbook's ", count_of(book.sheets.size(), "sheet"),
                                      ", ", quote(sheet.name),
                                      " is read: the first visible one with data."));
    }
    return text;
  }
  throw ImportError("No visible sheet of this workbook has rows of data.", {"sheet"});
}

std::string sheet_as_csv(std::string_view bytes, const ImportOptions& options,
                         FileFormat& file_format, Messages& messages) {
  const Workbook book = open_workbook(bytes);
  auto& format = file_format.emplace<TextFormat>();
  for (const Sheet& sheet : book.sheets) format.sheets.push_back({sheet.name, sheet.hidden});
  if (!options.sheet) return read_first_with_data(book, format, messages).csv;
  const Sheet& sheet = sheet_named(book, *options.sheet);
  format.sheet = sheet.name;
  SheetText text = read_sheet(book, sheet);
  if (text.rows == 0) {
    throw ImportError("The sheet " + quote(sheet.name) + " is empty. Choose another.", {"sheet"});
  }
  return std::move(text.csv);
}

}  // namespace

bool is_zip(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04");
}

std::unique_ptr<SeekableDataset> open_excel(std::string_view bytes, const ImportOptions& options,
                                            FileFormat& format, Messages& messages) {
  std::string csv = sheet_as_csv(bytes, options, format, messages);
  return open_sheet_text(std::move(csv), options, std::get<TextFormat>(format), messages);
}

}  // namespace arate::importing
