#include "arate/analysis/saved_sheet.h"

#include "arate/analysis/sha256.h"
#include "arate/import/read/excel/excel_dataset.h"
#include "arate/import/read/excel/sheet_text.h"

namespace arate {

std::optional<std::string> sheet_with_hash(std::string_view bytes, std::string_view hash) {
  if (!importing::is_zip(bytes)) return std::nullopt;
  try {
    const importing::Workbook book = importing::open_workbook(bytes);
    for (const importing::Sheet& sheet : book.sheets) {
      if (sha256(importing::read_sheet(book, sheet).csv) == hash) return sheet.name;
    }
    return std::nullopt;
  } catch (const ImportError&) {
    return std::nullopt;
  }
}

}  // namespace arate
