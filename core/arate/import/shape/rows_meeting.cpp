#include <algorithm>
#include <array>
#include <map>

#include "arate/import/cells/dates.h"
#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/shape/cell_meaning.h"
#include "arate/import/shape/condition.h"
#include "arate/import/values/decimal_mark.h"
#include "arate/import/values/levels.h"
#include "arate/import/values/likely_codes.h"
#include "arate/import/values/numbering.h"

namespace arate::importing {
namespace {

Indices filled_rows(const Column& column) {
  pace(column.size());
  Indices filled;
  for (std::uint32_t index = 0; index < column.size(); ++index) {
    if (!column.is_missing(index)) filled.push_back(index);
  }
  return filled;
}

/// The names by which a filter can ask for each row's value: its meaning, and its label.
struct ValueNames {
  Numbering keys;
  std::vector<std::array<std::uint32_t, 2>> of_spelling;
  Indices spelling_of_row;
};

ValueNames names_of_values(const Column& column) {
  ValueNames names;
  Numbering spellings;
  names.spelling_of_row.reserve(column.size());
  for (std::size_t index = 0; index < column.size(); ++index) {
    pace();
    const std::string_view cell = column.cells[index];
    names.spelling_of_row.push_back(spellings.add(cell));
    if (names.of_spelling.size() == spellings.size()) continue;
    const auto key = [&](std::string_view name) {
      return column.is_missing(index) ? UINT32_MAX : names.keys.add(level_key(name));
    };
    const std::uint32_t meaning = key(meaning_of(column.info, cell));
    names.of_spelling.push_back(
        {meaning, column.info.value_labels ? key(column.info.label_of(cell)) : meaning});
  }
  return names;
}

template <typename Value>
bool is_ordered(const Value& cell, Relation relation, const Value& limit) {
  if (cell == limit) return relation == Relation::at_most || relation == Relation::at_least;
  return (cell < limit) == (relation == Relation::less || relation == Relation::at_most);
}

std::vector<bool> rows_with_value(const Condition& condition, const Column& column,
                                  Messages& messages) {
  const auto number = parse_number(condition.value, DecimalMark::point);
  const std::string name = number && column.info.single_precision
                               ? format_number(column.info.as_stored(number->value))
                               : condition.value;
  const ValueNames& names = column.memo.once([&] { return names_of_values(column); });
  std::vector<bool> has_value(column.size());
  if (const auto key = names.keys.find(level_key(name))) {
    for (std::size_t index = 0; index < column.size(); ++index) {
      const auto& own = names.of_spelling[names.spelling_of_row[index]];
      if (own[0] == *key || own[1] == *key) has_value[index] = true;
    }
    return has_value;
  }
  const Indices filled = filled_rows(column);
  Levels levels;
  for (const std::uint32_t index : filled) {
    pace();
    levels.add(column.cells[index], column.info.label_of(column.cells[index]), column.rows[index]);
  }
  std::vector<std::string> labels;
  for (const Level& level : levels.all()) labels.push_back(level.label);
  messages.add_problem(
      concat("The filter's value ", quote(condition.value), " is not in column ",
             quote(column.info.name), ". ", number ? "" : did_you_mean(condition.value, labels),
             filled.empty() ? "It is blank" : "Its values are ", describe(levels.all()), "."),
      {condition.option});
  return has_value;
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
    pace();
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

/// The rows that meet a condition with <, <=, > or >=, and what there is to say of it.
struct Ordered {
  std::vector<bool> meets;
  Messages messages{};
};

Ordered rows_in_order(const Condition& condition, const Column& column, const NumberStyle& style) {
  const Indices filled = filled_rows(column);
  Ordered found{std::vector<bool>(column.size())};
  if (is_iso_date(condition.value)) {
    compare_dates(condition, column, filled, found.meets, found.messages);
  } else {
    const MarkDecision decision = decide_mark(column, filled, style, found.messages);
    if (!decision.needs_answer)
      compare_numbers(condition, column, filled, decision.mark, found.meets, found.messages);
  }
  return found;
}

std::vector<bool> rows_meeting(const Condition& condition, const Column& column,
                               const NumberStyle& style, Messages& messages) {
  if (condition.relation <= Relation::unequal) {
    std::vector<bool> meets =
        condition.value.empty() ? blank_rows(column) : rows_with_value(condition, column, messages);
    if (condition.relation == Relation::unequal) meets.flip();
    return meets;
  }
  auto& known =
      column.memo.once([] { return std::map<std::pair<Relation, std::string>, Ordered>(); });
  const std::pair key(condition.relation, condition.value);
  if (!known.contains(key)) known.emplace(key, rows_in_order(condition, column, style));
  messages.append(known[key].messages);
  return known[key].meets;
}

}  // namespace

const std::vector<bool>& blank_rows(const Column& column) {
  struct BlankRows {
    std::vector<bool> rows;
  };
  const auto find = [&] {
    BlankRows blank{std::vector<bool>(column.size(), true)};
    for (const std::uint32_t index : filled_rows(column)) blank.rows[index] = false;
    return blank;
  };
  return column.memo.once(find).rows;
}

bool Passing::operator[](std::size_t row) const {
  const auto meets = [row](const std::vector<bool>& rows) { return rows[row]; };
  return (any.empty() || std::any_of(any.begin(), any.end(), meets)) &&
         std::all_of(all.begin(), all.end(), meets);
}

Passing rows_passing(const std::vector<Condition>& conditions, const Column& column,
                     const NumberStyle& style, Messages& messages) {
  Passing passing;
  std::string any;
  std::string all;
  for (const Condition& condition : conditions) {
    pace(column.size() / 16);
    const bool alternative = condition.relation == Relation::equal;
    (alternative ? passing.any : passing.all)
        .push_back(rows_meeting(condition, column, style, messages));
    std::string& words = alternative ? any : all;
    if (!words.empty()) words += alternative ? " or " : " and ";
    words += describe(condition, column.info);
  }
  passing.words = concat(any, any.empty() || all.empty() ? "" : " and ", all);
  return passing;
}

}  // namespace arate::importing
