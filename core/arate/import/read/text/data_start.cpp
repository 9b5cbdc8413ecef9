#include "arate/import/read/text/data_start.h"

#include <algorithm>
#include <set>

#include "arate/import/cells/strings.h"
#include "arate/import/read/size_limits.h"
#include "arate/import/read/text/header.h"
#include "arate/import/read/text/sample.h"

namespace arate::importing {
namespace {

/// Moves to `last_row`, and returns the rows passed that had something in them.
RowTally skip_through(Records& records, int last_row) {
  RowTally skipped;
  while (records.row() < last_row && records.next()) {
    if (records.used_width() > 0) skipped.add(records.row());
  }
  return skipped;
}

/// R's write.table gives the row names no heading, so each row has a cell more than the header.
bool has_row_names(const std::vector<SampleRow>& data, std::size_t names, Delimiter delimiter) {
  std::set<std::string_view> distinct;
  bool last_is_used = false;
  for (const auto& row : data) {
    // With commas and no quotes, the extra cell is more likely the rest of a number like 0,9.
    if (row.width != names + 1 || (delimiter == Delimiter::comma && !row.starts_quoted) ||
        !distinct.insert(row.cells[0]).second) {
      return false;
    }
    last_is_used |= row.used_width == row.width;
  }
  return last_is_used;
}

std::vector<std::string> read_names(Records& records, int header_row, Messages& messages) {
  const RowTally titles = skip_through(records, header_row - 1);
  if (!records.next() || records.used_width() == 0) {
    throw ImportError(concat("Row ", std::to_string(header_row),
                             " is empty, so it cannot be the row of column names."),
                      {"header_row"});
  }
  check_column_count(records.width());
  if (!titles.empty()) {
    messages.notes.push_back(concat("The column names are in row ", std::to_string(header_row),
                                    ". Skipped above them: ", titles.describe(), "."));
  }
  std::vector<std::string> names;
  for (std::size_t column = 0; column < records.width(); ++column) {
    names.emplace_back(records.cell(column));
  }
  return names;
}

}  // namespace

std::vector<std::string> find_data_start(Records& records, const ImportOptions& options,
                                         TextFormat& format, Messages& messages) {
  format.header_row = options.header_row ? *options.header_row : guess_header_row(records, options);
  if (format.header_row < 0) {
    throw ImportError("The header row must be a row's number, or 0 if the file has no header.",
                      {"header_row"});
  }
  std::vector<std::string> names;
  if (format.header_row > 0) names = read_names(records, format.header_row, messages);

  format.first_data_row = format.header_row > 0 ? guess_first_data_row(records) : 1;
  if (options.first_data_row) format.first_data_row = *options.first_data_row;
  if (format.first_data_row <= format.header_row) {
    throw ImportError(concat("The first row of data must come after the header, so be at least ",
                             std::to_string(format.header_row + 1), "."),
                      {"first_data_row", "header_row"});
  }
  const RowTally skipped = skip_through(records, format.first_data_row - 1);
  if (!skipped.empty()) {
    messages.notes.push_back(
        concat("Skipped before the data: ", skipped.describe(),
               options.first_data_row ? "." : ", which Qualtrics adds to describe the columns."));
  }

  const auto data = sample_rows(records);
  if (format.header_row == 0) {
    for (const auto& row : data) names.resize(std::max(names.size(), row.width));
    check_column_count(names.size());
    if (!options.header_row && names.size() > 1) {
      messages.warnings.emplace_back(
          "No row of column names was found, so every row is read as data, and the columns are "
          "called \"column 1\", \"column 2\" and so on. If there is one, set the header row.");
    }
  } else if (has_row_names(data, names.size(), format.delimiter)) {
    names.emplace(names.begin());
    messages.notes.emplace_back(
        "Each row has one more cell than the header, so the first is read as R's row name.");
  }
  return names;
}

}  // namespace arate::importing
