#include "arate/import/read/size_limits.h"

#include <string>

#include "arate/import/import.h"

namespace arate::importing {

void check_file_size(std::uint64_t bytes) {
  if (bytes <= kMostFileBytes) return;
  throw ImportError("The file is larger than the limit of " +
                    std::to_string(kMostFileBytes / 1'000'000) +
                    " MB. Save a copy with only the treatment and outcome columns.");
}

void check_unpacked_size(std::uint64_t bytes) {
  if (bytes <= kMostUnpackedBytes) return;
  throw ImportError(
      "The file unpacks to more than the limit of 400 MB. Save a copy with only the columns in "
      "use, or save it as CSV.");
}

void check_row_count(std::uint64_t rows) {
  if (rows <= kMostRows) return;
  throw ImportError("The file has more than the limit of " + std::to_string(kMostRows / 1'000'000) +
                    " million rows. Save a copy with one row for each unit of the two arms.");
}

void check_column_count(std::uint64_t columns) {
  if (columns <= kMostColumns) return;
  throw ImportError("The file has more than the limit of " + std::to_string(kMostColumns) +
                    " columns. Save a copy with one row for each unit, and only the treatment and "
                    "outcome columns.");
}

void check_shared_string_count(std::uint64_t strings) {
  if (strings <= 10'000'000) return;
  throw ImportError(
      "The workbook has more than the limit of 10 million different texts. Save the sheet as CSV.");
}

void check_part_count(std::uint64_t parts) {
  if (parts <= 10'000) return;
  throw ImportError(
      "The workbook has more than the limit of 10000 sheets and other parts. Save the sheet as "
      "CSV.");
}

}  // namespace arate::importing
