#include "arate/import/shape/rows_meeting.h"

#include "arate/import/cells/dates.h"
#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/suggestions.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/shape/cell_meaning.h"
#include "arate/import/values/decimal_mark.h"
#include "arate/import/values/levels.h"
#include "arate/import/values/likely_codes.h"

namespace arate::importing {
namespace {

using Indices = std::vector<std::uint32_t>;

template <typename Value>
bool is_ordered(const Value& cell, Relation relation, const Value& limit) {
  if (cell == limit) return relation == Relation::at_most || relation == Relation::at_least;
  return (cell < limit) == (relation == Relation::less || relation == Relation::at_most);
}

void match_value(const Condition& condition, const Column& column, const Indices& filled,
                 std::vector<bool>& meets, Messages& messages) {
  const auto number = parse_number(condition.value, DecimalMark::point);
  const std::string name = number && column.info.single_precision
                               ? format_number(column.info.as_stored(number->value))
                               : condition.value;
  Levels levels;
  std::vector<bool> called;
  bool found = false;
  for (const std::uint32_t index : filled) {
    const std::string_view cell = column.cells[index];
    const auto level = levels.add(cell, column.info.label_of(cell), column.rows[index]);
    if (level == called.size()) called.push_back(is_called(column.info, cell, name));
    const bool same = level ? called[*level] : is_called(column.info, cell, name);
    found |= same;
    meets[index] = same == (condition.relation == Relation::equal);
  }
  if (found) return;
  std::vector<std::string> labels;
  for (const Level& level : levels.all()) labels.push_back(level.label);
  messages.add_problem(
      concat("The filter's value ", quote(condition.value), " is not in column ",
             quote(column.info.name), ". ", number ? "" : did_you_mean(condition.value, labels),
             filled.empty() ? "It is blank" : "Its values are ", describe(levels.all()), "."),
      {condition.option});
}

/// The limit as a number. A label stands for its value, and 1,500 follows the column's own mark.
std::optional<double> limit_of(const Condition& condition, const ColumnInfo& column,
                               std::optional<DecimalMark> mark) {
  const MarkEvidence evidence = mark_evidence(condition.value);
  if ((evidence == MarkEvidence::ambiguous_comma && !mark) ||
      (evidence == MarkEvidence::ambiguous_point && mark == DecimalMark::comma)) {
    return std::nullopt;
  }
  auto number = parse_number(condition.value, mark.value_or(DecimalMark::point));
  if (!number) number = parse_either_way(condition.value);
  if (!number && column.value_labels) {
    for (const auto& [value, label] : *column.value_labels) {
      if (fold(label) == fold(condition.value)) number = parse_either_way(value);
    }
  }
  return number ? std::optional(column.as_stored(number->value)) : std::nullopt;
}

void refuse_cells(const Condition& condition, const Faults& faults, const Column& column,
                  std::string_view kind, Messages& messages) {
  if (faults.rows.empty()) return;
  messages.add_problem(
      concat("The filter needs a ", kind, " in column ", quote(column.info.name), ", but there is ",
             faults.summary(),
             column.info.literal && kind == "number"
                 ? " Texts and categories are never read as numbers. Give the column as numbers,"
                 : " Correct it,",
             " or filter with = or !=."),
      {condition.option});
  messages.flag(faults.rows, column.position, concat("Not a ", kind));
}

void compare_dates(const Condition& condition, const Column& column, const Indices& filled,
                   std::vector<bool>& meets, Messages& messages) {
  const std::string_view limit = condition.value;
  Faults others;
  for (const std::uint32_t index : filled) {
    const std::string_view cell = column.cells[index];
    const int row = column.rows[index];
    if (!is_iso_date(cell)) others.add(row, [&] { return quote(cell) + " in " + row_name(row); });
    // A day stands for all of its hours.
    meets[index] = is_ordered(cell.substr(0, limit.size()), condition.relation, limit);
  }
  refuse_cells(condition, others, column, "date like 2024-03-01", messages);
}

void compare_numbers(const Condition& condition, const Column& column, const Indices& filled,
                     std::optional<DecimalMark> mark, std::vector<bool>& meets,
                     Messages& messages) {
  const auto limit = limit_of(condition, column.info, mark);
  if (!limit) {
    messages.add_problem(
        concat("The filter on column ", quote(column.info.name), " cannot compare with ",
               quote(condition.value),
               ". Give a number without thousands separators, or a date like 2024-03-01."),
        {condition.option});
    return;
  }
  Faults others;
  std::vector<double> values;
  for (const std::uint32_t index : filled) {
    const std::string_view cell = meaning_of(column.info, column.cells[index]);
    const int row = column.rows[index];
    const auto number = parse_number(cell, mark.value_or(DecimalMark::point));
    if (number && !column.info.literal) {
      values.push_back(number->value);
      meets[index] = is_ordered(number->value, condition.relation, *limit);
    } else {
      others.add(row, [&] { return quote(cell) + " in " + row_name(row); });
    }
  }
  refuse_cells(condition, others, column, "number", messages);
  auto codes = likely_missing_codes(values, column.info);
  std::erase(codes, "0");
  if (codes.empty()) return;
  messages.warnings.push_back(concat(
      "The filter compares ", quote_list(codes), " in column ", quote(column.info.name),
      " like any other number. If that means \"not known\", rule it out by a filter with !=."));
}

/// False for a blank.
std::vector<bool> rows_meeting(const Condition& condition, const Column& column,
                               const NumberStyle& style, Messages& messages) {
  const bool by_name =
      condition.relation == Relation::equal || condition.relation == Relation::unequal;
  Indices filled;
  for (std::uint32_t index = 0; index < column.size(); ++index) {
    if (!column.is_missing(index)) filled.push_back(index);
  }
  std::vector<bool> meets(column.size());
  if (condition.value.empty()) {
    for (const std::uint32_t index : filled) meets[index] = condition.relation == Relation::unequal;
  } else if (by_name) {
    match_value(condition, column, filled, meets, messages);
  } else if (is_iso_date(condition.value)) {
    compare_dates(condition, column, filled, meets, messages);
  } else {
    const MarkDecision decision = decide_mark(column, filled, style, messages);
    if (!decision.needs_answer)
      compare_numbers(condition, column, filled, decision.mark, meets, messages);
  }
  return meets;
}

bool blank_meets(const Condition& condition) {
  return condition.relation == (condition.value.empty() ? Relation::equal : Relation::unequal);
}

}  // namespace

Passing rows_passing(const std::vector<Condition>& conditions, const Column& column,
                     const NumberStyle& style, Messages& messages) {
  std::vector<bool> passes(column.size(), true);
  std::vector<bool> has_any(column.size());
  std::string any;
  std::string all;
  for (const Condition& condition : conditions) {
    const auto meets = rows_meeting(condition, column, style, messages);
    const bool alternative = condition.relation == Relation::equal;
    for (std::size_t index = 0; index < column.size(); ++index) {
      const bool met = meets[index] || (blank_meets(condition) && column.is_missing(index));
      if (alternative && met) has_any[index] = true;
      if (!alternative && !met) passes[index] = false;
    }
    std::string& words = alternative ? any : all;
    if (!words.empty()) words += alternative ? " or " : " and ";
    words += describe(condition, column.info);
  }
  for (std::size_t index = 0; index < column.size() && !any.empty(); ++index) {
    if (!has_any[index]) passes[index] = false;
  }
  return {std::move(passes), concat(any, any.empty() || all.empty() ? "" : " and ", all)};
}

}  // namespace arate::importing
