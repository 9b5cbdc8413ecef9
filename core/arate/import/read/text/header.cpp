#include <algorithm>
#include <map>
#include <utility>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/read/dataset.h"
#include "arate/import/read/text/guesses.h"
#include "arate/import/read/text/records.h"

namespace arate::importing {
namespace {

bool is_qualtrics_import_ids(const SampleRow& row) {
  return row.cells[0].starts_with('{') && row.cells[0].find("ImportId") != std::string::npos;
}

/// Qualtrics follows its column names with a row of question texts, which for its own first
/// columns only repeat the names.
bool is_qualtrics_questions(const SampleRow& names, const SampleRow& row) {
  const std::string name = fold(names.cells[0]);
  const std::string question = fold(row.cells[0]);
  return is_among(question, "startdate responseid") && (name == question || name == "v1");
}

/// What kinds of cell a row has. Names are unique in their column, where values tend to recur.
struct RowShape {
  int row = 0;
  std::size_t width = 0;
  bool starts_blank = false;
  int filled = 0;
  /// Numbers, markers of missing values, and words like "yes" and "control".
  int values = 0;
  int recurring = 0;
  bool names_a_treatment = false;

  bool could_be_header() const { return filled >= 2 && recurring == 0 && 2 * values <= filled; }
};

std::vector<RowShape> shapes_of(const std::vector<SampleRow>& sample) {
  // A header that is repeated whole, as in files joined end to end, is still a header.
  std::map<std::pair<std::size_t, std::string_view>, const SampleRow*> first_seen;
  std::map<std::pair<std::size_t, std::string_view>, bool> recurs;
  for (const auto& row : sample) {
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      const auto [first, fresh] = first_seen.try_emplace({column, row.cells[column]}, &row);
      if (!fresh && first->second->cells != row.cells) recurs[first->first] = true;
    }
  }
  std::vector<RowShape> shapes;
  for (const auto& row : sample) {
    RowShape shape{row.row, row.width, row.cells[0].empty()};
    int recurring_names = 0;
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      const std::string& cell = row.cells[column];
      if (cell.empty()) continue;
      const bool treatment_name = names_treatment(cell) == NameMatch::whole;
      // Single letters, such as t and y, are names as often as answers.
      const bool word = cell.size() > 1 && !treatment_name && means_treated(cell).has_value();
      ++shape.filled;
      shape.names_a_treatment |= treatment_name;
      shape.values += word || parse_either_way(cell) || is_missing_marker(cell) ? 1 : 0;
      if (recurs.count({column, cell}) > 0) ++(treatment_name ? recurring_names : shape.recurring);
    }
    // A column called "treatment" may well hold the value "treatment".
    if (shape.values > 0) shape.recurring += recurring_names;
    shapes.push_back(shape);
  }
  return shapes;
}

/// Whether `earlier` is a title with delimiters in it, and the row at `index` the real header.
/// In doubt it is not: a title taken for the header ends in an error, but a row of data taken for
/// it would lose units.
bool displaces(const std::vector<RowShape>& shapes, std::size_t index, const RowShape& earlier) {
  const RowShape& later = shapes[index];
  // A header may leave the cell above the row names blank.
  const auto names = [](const RowShape& row) { return row.filled + (row.starts_blank ? 1 : 0); };
  const auto is_fuller = [&](const RowShape& row) { return row.filled > names(later); };
  if (later.values > 0 || index + 1 == shapes.size() ||
      std::any_of(shapes.begin() + index + 1, shapes.end(), is_fuller)) {
    return false;
  }
  const std::size_t data_width = shapes[index + 1].width;
  if (later.width == data_width && earlier.width != data_width) return true;
  if (names(later) != names(earlier)) return names(later) > names(earlier);
  const bool after_gap = later.row > shapes[index - 1].row + 1;
  return after_gap || earlier.values > 0 || (later.names_a_treatment && !earlier.names_a_treatment);
}

int likeliest_header_row(const std::vector<SampleRow>& sample) {
  for (std::size_t index = 1; index < sample.size(); ++index) {
    if (index >= 2 && is_qualtrics_import_ids(sample[index])) return sample[index - 2].row;
    if (is_qualtrics_questions(sample[index - 1], sample[index])) return sample[index - 1].row;
  }
  const auto shapes = shapes_of(sample);
  const RowShape* header = nullptr;
  int data_rows = 0;
  for (std::size_t index = 0; index < shapes.size() && data_rows < 3; ++index) {
    const RowShape& shape = shapes[index];
    if (!shape.could_be_header()) {
      data_rows += shape.filled >= 2 ? 1 : 0;
    } else if (header == nullptr || displaces(shapes, index, *header)) {
      header = &shape;
    }
  }
  return header == nullptr ? 0 : header->row;
}

bool holds_all(Records& records, std::vector<std::string> names) {
  for (std::size_t column = 0; column < records.width(); ++column) {
    std::erase(names, fold(name_in(records.cell(column))));
  }
  return names.empty();
}

}  // namespace

int guess_header_row(const Records& start, const ImportOptions& options) {
  const auto sample = sample_rows(start);
  const int likeliest = likeliest_header_row(sample);
  if (!options.treatment || options.outcomes.empty() || sample.empty()) return likeliest;

  // The names that the user gave are better evidence than the rows' shapes.
  std::vector<std::string> names{fold(*options.treatment)};
  for (const auto& outcome : options.outcomes) names.push_back(fold(outcome));
  // Names that came from the likeliest row must lead back to it, or a saved result would not.
  if (std::any_of(names.begin(), names.end(), is_positional)) return likeliest;
  int first_with_names = 0;
  for (Records records = start; records.next() && records.row() <= sample.back().row;) {
    if (!holds_all(records, names)) continue;
    if (records.row() == likeliest) return likeliest;
    if (first_with_names == 0) first_with_names = records.row();
  }
  return first_with_names == 0 ? likeliest : first_with_names;
}

int guess_first_data_row(Records header) {
  const int header_row = header.row();
  const SampleRow names{.cells = {std::string(header.cell(0))}};
  const auto below = sample_rows(std::move(header));
  if (below.size() >= 2 && is_qualtrics_import_ids(below[1])) return below[1].row + 1;
  if (!below.empty() &&
      (is_qualtrics_import_ids(below[0]) || is_qualtrics_questions(names, below[0]))) {
    return below[0].row + 1;
  }
  return header_row + 1;
}

}  // namespace arate::importing
