#include <cmath>
#include <utility>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/unicode.h"
#include "arate/import/pace.h"
#include "arate/import/read/readers.h"
#include "arate/import/read/size_limits.h"

namespace arate::importing {
namespace {

using NumberValues = std::vector<std::optional<double>>;
using TextValues = std::vector<std::optional<std::string>>;
using LogicalValues = std::vector<std::optional<bool>>;

std::size_t length_of(const DataColumn& column) {
  if (const auto* numbers = std::get_if<NumberValues>(&column.values)) return numbers->size();
  if (const auto* texts = std::get_if<TextValues>(&column.values)) return texts->size();
  if (const auto* logicals = std::get_if<LogicalValues>(&column.values)) return logicals->size();
  return std::get<Categories>(column.values).codes.size();
}

/// It reads back as just that number, but never as minus zero.
std::string number_cell(double value) {
  if (std::isinf(value)) return value > 0 ? "Inf" : "-Inf";
  return std::isnan(value) ? "" : format_in_full(value + 0.0);
}

void check_column(const DataColumn& column, const std::string& name) {
  const auto check_text = [&](std::string_view text, const auto& place) {
    pace();
    if (is_utf8(text)) return;
    throw ImportError(concat("Column ", name, " has text that is not valid UTF-8 in ", place(),
                             ". Convert it to UTF-8."));
  };
  check_text(column.name, [] { return "its name"; });
  check_text(column.label, [] { return "its label"; });
  for (const auto& labelled : column.value_labels)
    check_text(labelled.second, [&] { return "the label of " + format_number(labelled.first); });
  if (!column.value_labels.empty() && !std::holds_alternative<NumberValues>(column.values)) {
    throw ImportError(concat("Column ", name,
                             " has value labels, but does not hold numbers. Remove the labels, or "
                             "give the column as numbers."));
  }
  if (const auto* texts = std::get_if<TextValues>(&column.values)) {
    int row = 0;
    for (const auto& text : *texts) {
      ++row;
      if (text) check_text(*text, [&] { return row_name(row); });
    }
  }
  const auto* categories = std::get_if<Categories>(&column.values);
  if (categories == nullptr) return;
  for (const std::string& level : categories->levels)
    check_text(level, [&] { return "the level " + quote(level); });
  pace(categories->codes.size());
  int row = 0;
  for (const auto& code : categories->codes) {
    ++row;
    if (!code || (*code >= 0 && std::cmp_less(*code, categories->levels.size()))) continue;
    throw ImportError(concat("Column ", name, " has the code ", std::to_string(*code), " in ",
                             row_name(row), ", but has ",
                             count_of(categories->levels.size(), "level"),
                             ". Number the levels from 0, and give a missing value no code."));
  }
}

ColumnInfo info_of(const DataColumn& column) {
  ColumnInfo info{"", column.name, column.label};
  info.literal = std::holds_alternative<TextValues>(column.values) ||
                 std::holds_alternative<Categories>(column.values);
  info.numeric = std::holds_alternative<NumberValues>(column.values);
  ValueLabels labels;
  for (const auto& [value, label] : column.value_labels) {
    if (!std::isnan(value) && !trim(label).empty())
      labels[number_cell(value)] = trim(composed(label));
  }
  if (!labels.empty()) info.value_labels = std::make_shared<const ValueLabels>(std::move(labels));
  return info;
}

class ColumnsDataset : public Dataset {
 public:
  explicit ColumnsDataset(const DataColumns& data) : data_(data), rows_(length_of(data[0])) {
    std::vector<ColumnInfo> infos;
    infos.reserve(data.size());
    for (const DataColumn& column : data) infos.push_back(info_of(column));
    set_columns(std::move(infos));
    for (std::size_t position = 0; position < data.size(); ++position) {
      const std::string name = quote(columns()[position].name);
      check_column(data[position], name);
      if (length_of(data[position]) == rows_) continue;
      throw ImportError(concat("Column ", name, " has ", count_of(length_of(data[position]), "row"),
                               ", but column ", quote(columns()[0].name), " has ",
                               std::to_string(rows_),
                               ". Give every column a value, or a missing one, in each row."));
    }
    check_row_count(rows_);
    if (rows_ == 0) throw ImportError("The columns have no rows. Give a row for each unit.");
  }

  void rewind() override { row_ = 0; }
  bool next() override {
    go_to(row_ + 1);
    return row_ <= rows_;
  }
  int row() const override { return static_cast<int>(row_); }
  std::size_t width() const override { return data_.size(); }
  Place place() const override { return row_; }
  void go_to(Place place) override {
    pace(width());
    row_ = place;
  }

  std::string_view cell(std::size_t column) override {
    const auto& values = data_[column].values;
    if (const auto* numbers = std::get_if<NumberValues>(&values))
      return cell_ = number_cell((*numbers)[row_ - 1].value_or(NAN));
    if (const auto* logicals = std::get_if<LogicalValues>(&values)) {
      const auto& value = (*logicals)[row_ - 1];
      return !value ? "" : *value ? "TRUE" : "FALSE";
    }
    if (const auto* texts = std::get_if<TextValues>(&values)) {
      const auto& text = (*texts)[row_ - 1];
      return text ? text_cell(*text) : "";
    }
    const auto& [levels, codes] = std::get<Categories>(values);
    const auto& code = codes[row_ - 1];
    return code ? text_cell(levels[*code]) : "";
  }

 private:
  /// No two texts share a cell, and none is empty.
  std::string_view text_cell(const std::string& text) {
    if (text.find_first_not_of(kEmptyText) != std::string::npos) return text;
    return cell_ = concat(text, kEmptyText);
  }

  const DataColumns& data_;
  std::size_t rows_;
  std::size_t row_ = 0;
  std::string cell_;
};

}  // namespace

std::unique_ptr<Dataset> open_columns(const DataColumns& columns, const ImportOptions& options,
                                      FileFormat& format) {
  format = ColumnsFormat{};
  const char* const option = options.sheet            ? "sheet"
                             : options.delimiter      ? "delimiter"
                             : options.encoding       ? "encoding"
                             : options.header_row     ? "header_row"
                             : options.first_data_row ? "first_data_row"
                                                      : nullptr;
  if (option != nullptr) {
    throw ImportError(concat("The option ", option,
                             " is about a file, but the data are given as columns. Leave it out."),
                      {option});
  }
  if (columns.size() < 2) {
    throw ImportError(concat("The data have ", count_of(columns.size(), "column"),
                             ", and a trial needs two or more. Give the treatment and an outcome; "
                             "or, with a roster, give each of those beside an id."));
  }
  check_column_count(columns.size());
  return std::make_unique<ColumnsDataset>(columns);
}

}  // namespace arate::importing
