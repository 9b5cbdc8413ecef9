#include <algorithm>
#include <cmath>
#include <limits>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/interpret/design_reading.h"
#include "arate/import/interpret/outcome.h"
#include "arate/import/values/labels.h"

namespace arate::importing {
namespace {

constexpr double kBlank = std::numeric_limits<double>::quiet_NaN();

/// The cells of the rows that are not left out, by kind.
struct CellKinds {
  std::vector<std::uint32_t> numbers;
  RowTally blanks;
  RowTally words;
  std::string_view first_word;
  bool all_labelled = true;
};

CellKinds sort_cells(const Column& column, const std::vector<Role>& roles) {
  CellKinds kinds;
  for (std::uint32_t index = 0; index < column.size(); ++index) {
    if (roles[index] == Role::left_out) continue;
    pace();
    const std::string_view text = column.cells[index];
    if (column.is_missing(index)) {
      kinds.blanks.add(column.rows[index]);
    } else if (column.info.is_number(text)) {
      kinds.numbers.push_back(index);
      kinds.all_labelled = kinds.all_labelled && column.info.label_of(text) != text;
    } else {
      if (kinds.words.empty()) kinds.first_word = text;
      kinds.words.add(column.rows[index]);
    }
  }
  return kinds;
}

std::vector<double> numbers_of(const Column& column, const CellKinds& kinds,
                               const NumberStyle& style, const std::string& option,
                               Messages& messages) {
  if (!kinds.words.empty()) {
    messages.add_problem(
        concat("The ", option, " column ", quote(column.info.name), " has text such as ",
               quote(kinds.first_word), " in ", kinds.words.describe(),
               ", where it needs numbers. ",
               column.info.literal ? "Give the column as numbers." : "Correct those cells."),
        {option});
    messages.flag(kinds.words, column.position, "Not a number");
  }
  const MarkDecision decision = decide_mark(column, kinds.numbers, style, messages);
  std::vector<double> values(column.size(), kBlank);
  if (!decision.needs_answer) {
    read_numbers(column, kinds.numbers, decision.mark.value_or(DecimalMark::point), values,
                 messages);
  }
  return values;
}

void read_categories(const Column& column, const std::vector<Role>& roles, Covariate& covariate,
                     Messages& messages) {
  constexpr std::size_t kMostValues = 200;
  constexpr std::size_t kMostCells = 20'000'000;
  Labels labels = sorted(read_labels(column, roles, messages));
  const std::string name = quote(column.info.name);
  const std::string values = count_of(labels.keys.size(), "value");
  if (labels.keys.size() > kMostValues || labels.keys.size() > kMostCells / column.size()) {
    messages.add_problem(
        concat("The covariate ", name, " is text with ", values,
               ", too many to adjust for. Merge them into fewer, or leave it out."),
        {"covariate"});
    return;
  }
  messages.notes.push_back(concat("The covariate ", name, " is read as categories: ", values, "."));
  const int count = static_cast<int>(labels.keys.size());
  // A lone value still tells the blanks from the rest.
  for (int level = count > 1 ? 1 : 0; level < count; ++level) {
    std::vector<double>& indicator = covariate.columns.emplace_back();
    pace(column.size() / 8);
    indicator.reserve(column.size());
    for (const int label : labels.of_row)
      indicator.push_back(label == kNoLabel ? kBlank : label == level ? 1 : 0);
  }
  covariate.levels = std::move(labels.names);
  covariate.level_of_row = std::move(labels.of_row);
}

}  // namespace

WeightColumn read_weights(const Column& column, const NumberStyle& style, std::vector<Role>& roles,
                          Messages& messages) {
  const CellKinds kinds = sort_cells(column, roles);
  WeightColumn weights{numbers_of(column, kinds, style, "weight", messages)};
  RowTally negative;
  RowTally zero;
  for (const std::uint32_t index : kinds.numbers) {
    if (weights.values[index] < 0) negative.add(column.rows[index]);
    if (weights.values[index] != 0) continue;
    zero.add(column.rows[index]);
    roles[index] = Role::left_out;
  }
  const auto refuse = [&](const RowTally& rows, const std::string& fault) {
    if (rows.empty()) return;
    messages.add_problem(concat("The weight column ", quote(column.info.name), " is ", fault,
                                " in ", rows.describe(),
                                ". Give every unit that was assigned a weight of 0 or more, "
                                "whether or not it reported."),
                         {"weight"});
    messages.flag(rows, column.position, "The weight is " + fault);
  };
  refuse(kinds.blanks, "blank");
  refuse(negative, "negative");
  if (!zero.empty()) {
    messages.add_step_on_units("zero_weight", static_cast<int>(zero.count()),
                               concat("Left out: ", count_of(zero.count(), "row"),
                                      " with a weight of 0 (", zero.describe(), ")."));
  }
  weights.zero_rows = static_cast<int>(zero.count());
  return weights;
}

Covariate read_covariate(const Column& column, const NumberStyle& style,
                         const std::vector<Role>& roles, Messages& messages) {
  const CellKinds kinds = sort_cells(column, roles);
  Covariate covariate{column.info.name, column.info.label};
  // A few words among numbers are more likely slips than categories.
  covariate.is_text = kinds.all_labelled || 4 * kinds.words.count() > kinds.numbers.size();
  if (kinds.numbers.empty() && kinds.words.empty()) {
    messages.add_problem(
        concat("The covariate ", quote(column.info.name), " is blank in every row. Leave it out."),
        {"covariate"});
  } else if (covariate.is_text) {
    read_categories(column, roles, covariate, messages);
  } else {
    covariate.columns.push_back(numbers_of(column, kinds, style, "covariate", messages));
  }
  return covariate;
}

}  // namespace arate::importing
