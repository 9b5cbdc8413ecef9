#include "arate/import/interpret/outcome.h"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/interpret/outcome_numbers.h"
#include "arate/import/interpret/outcome_text.h"
#include "arate/import/interpret/reporting.h"
#include "arate/import/values/likely_codes.h"

namespace arate::importing {
namespace {

/// The cells that may show the column's decimal mark. A code such as -99.9, or a value that the
/// reported column rules out, need not follow it.
std::vector<std::uint32_t> witnesses_of_mark(const Column& column,
                                             const std::optional<Flag>& reported,
                                             const UserCodes& codes) {
  std::vector<std::uint32_t> indices;
  for (std::uint32_t index = 0; index < column.size(); ++index) {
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
    const std::string_view text = column.cells[index];
    if (roles[index] == Role::left_out || text.empty()) continue;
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
    const std::string_view value = column.cells[index];
    const std::string_view label = column.info.label_of(value);
    if (label != value) labelled.add(value, label, column.rows[index]);
  }
  if (labelled.all().empty()) return;
  messages.notes.push_back(
      concat("Column ", quote(column.info.name),
             " is read as the numbers behind its labels: ", describe(labelled.all()), "."));
}

}  // namespace

Outcome read_outcome(const Column& column, const std::optional<Flag>& reported,
                     const std::vector<Role>& roles, const UserCodes& codes,
                     const NumberStyle& style, Messages& messages) {
  const std::size_t earlier_problems = messages.problems.size();
  const bool open = style.leaves_open(column.info);
  const MarkDecision decision = decide_mark(
      column, open ? witnesses_of_mark(column, reported, codes) : std::vector<std::uint32_t>(),
      style, messages);
  if (open && decision.mark == DecimalMark::comma) {
    messages.notes.push_back("Column " + quote(column.info.name) + " has decimal commas.");
  }
  const DecimalMark mark = decision.mark.value_or(DecimalMark::point);

  Outcome outcome;
  std::vector<bool> has_outcome = find_outcomes(column, roles, codes, mark, outcome, messages);
  if (reported) apply_reported(*reported, column, roles, has_outcome, messages);

  std::vector<std::uint32_t> numbers;
  std::vector<std::uint32_t> words;
  for (std::uint32_t index = 0; index < column.size(); ++index) {
    if (!has_outcome[index]) continue;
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
  outcome.complete = messages.problems.size() == earlier_problems;
  return outcome;
}

}  // namespace arate::importing
