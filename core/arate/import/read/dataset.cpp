#include "arate/import/read/dataset.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/unicode.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/read/excel/excel_dataset.h"
#include "arate/import/read/foreign_formats.h"
#include "arate/import/read/size_limits.h"
#include "arate/import/read/spss/spss_dataset.h"
#include "arate/import/read/stata/stata_dataset.h"
#include "arate/import/read/text/text_dataset.h"

namespace arate::importing {

std::string_view ColumnInfo::label_of(std::string_view value) const {
  if (!value_labels) return value;
  const auto found = value_labels->find(without_user_missing(value));
  return found == value_labels->end() ? value : found->second;
}

double ColumnInfo::as_stored(double number) const {
  if (!single_precision || std::abs(number) > std::numeric_limits<float>::max()) return number;
  return parse_either_way(float_text(static_cast<float>(number)))->value;
}

std::string name_in(std::string_view cell) {
  constexpr std::size_t kLongestName = 500;
  return std::string(trim(composed(printable(shorten(cell, kLongestName)))));
}

bool is_positional(std::string_view name) {
  const std::string folded = fold(name);
  const std::size_t end = folded.find_last_not_of("0123456789)*") + 1;
  return end < folded.size() && std::string_view(folded).substr(0, end).ends_with("column");
}

void Dataset::set_columns(std::vector<ColumnInfo> columns) {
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

std::unique_ptr<SeekableDataset> open_dataset(const Contents& contents,
                                              const ImportOptions& options, FileFormat& format,
                                              Messages& messages) {
  if (!std::holds_alternative<std::string_view>(contents))
    return open_columns(std::get<1>(contents), options, format);
  const std::string_view bytes = std::get<std::string_view>(contents);
  check_file_size(bytes.size());
  refuse_foreign_format(bytes);
  if (is_zip(bytes)) return open_excel(bytes, options, format, messages);
  if (options.sheet) {
    throw ImportError("A sheet is named, but the file is not an Excel workbook.", {"sheet"});
  }
  if (is_spss(bytes)) return open_spss(bytes, options, format, messages);
  if (is_stata(bytes)) return open_stata(bytes, format);
  return open_text(bytes, options, format, messages);
}

void mention_guesses(const FileFormat& format, Messages& messages) {
  const auto* text = std::get_if<TextFormat>(&format);
  if (text == nullptr || !text->risky_guess) return;
  const auto& [option, remark] = *text->risky_guess;
  const auto is_of_columns = [](const std::string& name) {
    return is_among(name,
                    "treatment treated control outcome reported id time block cluster weight "
                    "covariate baseline sheet delimiter header_row");
  };
  for (ImportError& problem : messages.problems) {
    std::vector<std::string> options = problem.options();
    if (std::none_of(options.begin(), options.end(), is_of_columns)) continue;
    if (std::count(options.begin(), options.end(), option) == 0) options.push_back(option);
    problem = ImportError(concat(problem.what(), " ", remark), std::move(options));
    return;
  }
}

}  // namespace arate::importing
