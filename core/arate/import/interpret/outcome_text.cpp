#include "arate/import/interpret/outcome_text.h"

#include <algorithm>
#include <cmath>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/read/excel/sheet_text.h"

namespace arate::importing {
namespace {

/// "No" is 0 in a column of answers, but not among measurements; nor is "F" among grades.
bool is_yes_no_column(const Column& column, const std::vector<std::uint32_t>& indices,
                      const UserCodes& codes, const std::vector<double>& numbers) {
  const auto is_binary = [](double value) { return std::isnan(value) || value == 0 || value == 1; };
  const auto is_other_letter = [&](std::uint32_t index) {
    const std::string_view text = column.cells[index];
    return text.size() == 1 && !is_digit(text[0]) && !yes_or_no(text).has_value();
  };
  const auto is_off_scale = [&](std::uint32_t index) {
    const auto number = codes.number_for(column, index);
    return number && (*number < 0 || *number > 1);
  };
  return std::all_of(numbers.begin(), numbers.end(), is_binary) &&
         std::none_of(indices.begin(), indices.end(), is_other_letter) &&
         std::none_of(indices.begin(), indices.end(), is_off_scale);
}

void note_numbers(const Column& column, const std::vector<TextLevel>& levels, Messages& messages) {
  constexpr int kShown = 12;
  std::string pairs;
  int count = 0;
  int values = 0;
  for (const auto& [level, number] : levels) {
    values += number ? static_cast<int>(level.rows.count()) : 0;
    if (!number || ++count > kShown) continue;
    pairs += concat(count > 1 ? ", " : "", quote(level.label), " is ", format_number(*number));
  }
  if (count == 0) return;
  messages.add_step_on_values("levels", values,
                              concat("In column ", quote(column.info.name), ", ", pairs,
                                     count > kShown ? " and so on." : "."));
}

}  // namespace

void read_text(const Column& column, const std::vector<std::uint32_t>& indices,
               const UserCodes& codes, Outcome& outcome, Messages& messages) {
  if (indices.empty()) return;
  const bool yes_no = is_yes_no_column(column, indices, codes, outcome.values);
  Levels levels;
  std::vector<std::optional<double>> numbers;
  RowTally unread;
  for (const std::uint32_t index : indices) {
    const std::string_view text = column.cells[index];
    auto number = codes.number_for(column, index);
    if (const auto answer = yes_or_no(text); !number && yes_no && answer) number = *answer ? 1 : 0;
    if (levels.add(text, column.info.label_of(text), column.rows[index]) == numbers.size()) {
      numbers.push_back(number);
    }
    if (number) {
      outcome.values[index] = *number;
    } else {
      unread.add(column.rows[index]);
    }
  }

  std::vector<Level> unnumbered;
  for (std::size_t index = 0; index < numbers.size(); ++index) {
    outcome.text_levels.push_back({levels.all()[index], numbers[index]});
    if (!numbers[index]) unnumbered.push_back(levels.all()[index]);
  }
  note_numbers(column, outcome.text_levels, messages);
  if (unread.empty()) return;
  const bool uncalculated =
      std::any_of(unnumbered.begin(), unnumbered.end(),
                  [](const Level& level) { return level.value == kNotCalculated; });
  const bool literal = column.info.literal;
  messages.add_problem(
      concat("The outcome column ", quote(column.info.name),
             literal ? " has text or categories, which are never read as numbers, in "
                     : " has text that is not a number in ",
             unread.describe(), unnumbered.empty() ? "" : ": ", describe(unnumbered),
             literal ? ". Give each such value a number, name it as a missing code, or give the "
                       "column as numbers."
             : uncalculated
                 ? ". The workbook holds formulas without their results. Open it in a spreadsheet "
                   "program, recalculate it and save it again."
                 : ". Give each such value a number, name it as a missing code, or correct it."),
      {"levels", "missing"});
  messages.flag(unread, column.position, "Not a number");
}

}  // namespace arate::importing
