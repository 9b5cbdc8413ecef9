#include "arate/import/read/excel/excel_dataset.h"

#include <utility>

#include "arate/import/read/excel/sheet_choice.h"
#include "arate/import/read/text/text_dataset.h"

namespace arate::importing {

bool is_zip(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04");
}

std::unique_ptr<SeekableDataset> open_excel(std::string_view bytes, const ImportOptions& options,
                                            FileFormat& file_format, Messages& messages) {
  const Workbook book = open_workbook(bytes);
  auto& format = file_format.emplace<TextFormat>();
  for (const Sheet& sheet : book.sheets) format.sheets.push_back({sheet.name, sheet.hidden});
  SheetText text = choose_sheet(book, options, format, messages);
  return open_sheet_text(std::move(text.csv), text.numeric, options, format, messages);
}

}  // namespace arate::importing
