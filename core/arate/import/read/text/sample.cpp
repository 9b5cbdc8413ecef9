#include "arate/import/read/text/sample.h"

#include <algorithm>
#include <utility>

#include "arate/import/cells/strings.h"

namespace arate::importing {

std::vector<SampleRow> sample_rows(Records records) {
  constexpr std::size_t kRows = 200;
  constexpr std::size_t kCells = 64;
  constexpr std::size_t kCellBytes = 100;
  std::vector<SampleRow> sample;
  while (sample.size() < kRows && records.next()) {
    if (records.used_width() == 0) continue;
    SampleRow row{records.row(), records.width(), records.used_width(), records.is_quoted(0)};
    for (std::size_t column = 0; column < std::min(row.width, kCells); ++column) {
      row.cells.push_back(shorten(records.cell(column), kCellBytes));
    }
    sample.push_back(std::move(row));
  }
  return sample;
}

}  // namespace arate::importing
