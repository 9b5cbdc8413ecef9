#include "arate/import/interpret/outcome.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/read/excel/sheet_text.h"
#include "arate/import/values/likely_codes.h"
#include "arate/import/values/loaded_columns.h"

namespace arate::importing {
namespace {

/// "No" is 0 in a column of answers, but not among measurements; nor is "F" among grades.
bool is_yes_no_column(const Column& column, const std::vector<std::uint32_t>& indices,
                      const UserCodes& codes, const std::vector<double>& numbers) {
  const auto is_binary = [](double value) { return std::isnan(value) || value == 0 || value == 1; };
  const auto is_other_letter = [&](std::uint32_t index) {
    pace();
    const std::string_view text = column.cells[index];
    return text.size() == 1 && !is_digit(text[0]) && !yes_or_no(text).has_value();
  };
  const auto is_off_scale = [&](std::uint32_t index) {
    pace();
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

/// Reads the cells at `indices`, which are words or have a number from the user, into
/// `outcome`, whose numeric cells have been read.
void read_text(const Column& column, const std::vector<std::uint32_t>& indices,
               const UserCodes& codes, Outcome& outcome, Messages& messages) {
  if (indices.empty()) return;
  const bool yes_no = is_yes_no_column(column, indices, codes, outcome.values);
  Levels levels;
  std::vector<std::optional<double>> numbers;
  RowTally unread;
  for (const std::uint32_t index : indices) {
    pace();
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

/// The cells that may show the column's decimal mark. A code such as -99.9, or a value that the
/// reported column rules out, need not follow it.
std::vector<std::uint32_t> witnesses_of_mark(const Column& column,
                                             const std::optional<Flag>& reported,
                                             const UserCodes& codes) {
  std::vector<std::uint32_t> indices;
  for (std::uint32_t index = 0; index < column.size(); ++index) {
    pace();
    if (column.cells[index].empty() || codes.is_missing(column, index, std::nullopt) ||
        codes.number_for(column, index) || (reported && says_reported(*reported, index) == false)) {
      continue;
    }
    indices.push_back(index);
  }
  return indices;
}

/// Which rows of the two arms have an outcome.
std::vector<bool> find_outcomes(const Column& column, const std::vector<Role>& roles,
                                const UserCodes& codes, DecimalMark mark, Outcome& outcome,
                                Messages& messages) {
  std::vector<bool> has_outcome(column.size());
  Levels coded;
  int count = 0;
  for (std::size_t index = 0; index < column.size(); ++index) {
    if (roles[index] == Role::left_out) continue;
    pace();
    const std::string_view text = column.cells[index];
    if (text.empty()) continue;
    const bool numbered = codes.number_for(column, index).has_value();
    if (!codes.is_missing(column, index, mark) &&
        (numbered || column.info.literal || !text.ends_with(kUserMissing))) {
      has_outcome[index] = numbered || !column.is_missing(index);
      continue;
    }
    ++count;
    const std::size_t known = coded.all().size();
    if (coded.add(text, column.info.label_of(text), column.rows[index]) != known) continue;
    const auto matched = codes.codes_in(column, index, mark);
    const bool own =
        std::any_of(matched.begin(), matched.end(), [](const auto* code) { return code->own; });
    for (const UserCodes::Code* code : matched) {
      (code->own ? outcome.own_codes : messages.matched_codes).insert(code->text);
      if (!own) outcome.shared_codes.emplace_back(coded.all().back(), code->text);
    }
  }
  if (count > 0) {
    messages.add_step_on_values("missing", count,
                                concat("Read as missing in column ", quote(column.info.name), ": ",
                                       describe(coded.all()), "."));
  }
  return has_outcome;
}

/// Which numbers lie behind a file's labels is easy to forget, and decides the effect's sign.
void note_labels(const Column& column, const std::vector<std::uint32_t>& indices,
                 Messages& messages) {
  if (!column.info.value_labels) return;
  Levels labelled;
  for (const std::uint32_t index : indices) {
    pace();
    const std::string_view value = column.cells[index];
    const std::string_view label = column.info.label_of(value);
    if (label != value) labelled.add(value, label, column.rows[index]);
  }
  if (labelled.all().empty()) return;
  messages.notes.push_back(
      concat("Column ", quote(column.info.name),
             " is read as the numbers behind its labels: ", describe(labelled.all()), "."));
}

struct MarkOfOutcome {
  MarkDecision decision;
  Messages messages;
};

/// Every row has a say, whichever arms are compared.
const MarkOfOutcome& mark_of_outcome(const Column& column, const std::optional<Flag>& reported,
                                     const UserCodes& codes, const NumberStyle& style) {
  return column.memo.once([&] {
    MarkOfOutcome found;
    const bool open = style.leaves_open(column.info);
    found.decision =
        decide_mark(column, open ? witnesses_of_mark(column, reported, codes) : Indices(), style,
                    found.messages);
    if (open && found.decision.mark == DecimalMark::comma)
      found.messages.notes.push_back(
          concat("Column ", quote(column.info.name), " has decimal commas."));
    return found;
  });
}

}  // namespace

std::vector<bool> rows_with_outcome(const Column& column, const std::optional<Flag>& reported,
                                    const std::vector<Role>& roles, const UserCodes& codes,
                                    const NumberStyle& style) {
  const auto mark = mark_of_outcome(column, reported, codes, style).decision.mark;
  Outcome outcome;
  Messages unused;
  std::vector<bool> has_outcome =
      find_outcomes(column, roles, codes, mark.value_or(DecimalMark::point), outcome, unused);
  if (reported) apply_reported(*reported, column, roles, has_outcome, unused);
  return has_outcome;
}

Outcome read_outcome(const Column& column, const std::optional<Flag>& reported,
                     const std::vector<Role>& roles, const UserCodes& codes,
                     const NumberStyle& style, Messages& messages) {
  const std::size_t earlier_problems = messages.problems.size();
  const auto& [decision, remarks] = mark_of_outcome(column, reported, codes, style);
  messages.append(remarks);
  const DecimalMark mark = decision.mark.value_or(DecimalMark::point);

  Outcome outcome;
  std::vector<bool> has_outcome = find_outcomes(column, roles, codes, mark, outcome, messages);
  if (reported) apply_reported(*reported, column, roles, has_outcome, messages);

  std::vector<std::uint32_t> numbers;
  std::vector<std::uint32_t> words;
  for (std::uint32_t index = 0; index < column.size(); ++index) {
    if (!has_outcome[index]) continue;
    pace();
    const bool numeric =
        !codes.number_for(column, index) && column.info.is_number(column.cells[index]);
    (numeric ? numbers : words).push_back(index);
  }

  outcome.values.assign(column.size(), std::numeric_limits<double>::quiet_NaN());
  outcome.has_value = std::move(has_outcome);
  outcome.decimal = decision.mark;
  if (!decision.needs_answer) {
    read_numbers(column, numbers, mark, outcome.values, messages);
  }
  note_labels(column, numbers, messages);
  outcome.likely_missing_codes = likely_missing_codes(outcome.values, column.info);
  read_text(column, words, codes, outcome, messages);
  for (std::size_t index = 0; index < column.size(); ++index) {
    if (roles[index] != Role::treated && roles[index] != Role::control) continue;
    ArmCounts& counts = roles[index] == Role::treated ? outcome.treated : outcome.control;
    const int missing = std::isnan(outcome.values[index]) ? 1 : 0;
    counts.missing += missing;
    counts.reported += 1 - missing;
  }
  outcome.complete = messages.problems.size() == earlier_problems;
  return outcome;
}

}  // namespace arate::importing
