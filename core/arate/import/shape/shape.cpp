#include "arate/import/shape/shape.h"

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/shape/condition.h"
#include "arate/import/values/decimal_mark.h"
#include "arate/import/values/find_column.h"
#include "arate/import/values/levels.h"

namespace arate::importing {
namespace {

/// For each row, whether it meets `options.rows`; none without that option; or nothing, with a
/// problem.
std::optional<std::vector<bool>> choose_rows(Dataset& dataset, const ImportOptions& options,
                                             const NumberStyle& style, Messages& messages) {
  if (options.rows.empty()) return std::vector<bool>();
  const std::size_t earlier_problems = messages.problems.size();
  std::map<std::size_t, std::vector<Condition>> by_column;
  std::vector<std::size_t> positions;
  for (const std::string& text : options.rows) {
    auto condition = parse_condition(text, "rows", dataset.columns(), messages);
    if (!condition) return std::nullopt;
    if (dataset.columns()[condition->column].is_missing(condition->value)) condition->value.clear();
    by_column[condition->column].push_back(*condition);
    positions.push_back(condition->column);
  }
  const LoadedColumns loaded(dataset, positions);
  std::vector<bool> chosen(loaded.rows()->size(), true);
  std::string words;
  for (const auto& [position, conditions] : by_column) {
    refuse_alike_values(loaded.at(position), "rows", messages);
    const Passing passing = rows_passing(conditions, loaded.at(position), style, messages);
    for (std::size_t index = 0; index < chosen.size(); ++index)
      chosen[index] = chosen[index] && passing[index];
    words += concat(words.empty() ? "" : ", and ", passing.words);
  }
  if (messages.problems.size() > earlier_problems) return std::nullopt;
  const int all = static_cast<int>(chosen.size());
  const int left = static_cast<int>(std::count(chosen.begin(), chosen.end(), true));
  if (left == 0) {
    messages.add_problem(concat("There is no row where ", words, ". Loosen or remove a condition."),
                         {"rows"});
    return std::nullopt;
  }
  messages.add_step({"rows", all, left, all - left,
                     concat("Only rows where ", words, " are read. Passed over: ",
                            std::to_string(all - left), " of ", count_of(all, "row"), ".")});
  return chosen;
}

void record_long_steps(const Visits& visits, const Rounds& rounds, const Shape& shape,
                       Messages& messages) {
  const int units = static_cast<int>(visits.units());
  const auto without = [&](std::uint32_t time) { return units - visits.units_at[time]; };
  if (!shape.time) {
    return messages.add_step(
        {"long", shape.file_rows, units, without(0),
         concat("The ", count_of(shape.file_rows, "row"), " are read as ", count_of(units, "unit"),
                shape.id ? " by column " + quote(*shape.id) : "",
                ". Dropouts, with none of the chosen rows: ", count_of(without(0), "unit"), ".")});
  }
  messages.add_step(
      {"long", shape.file_rows, units, without(rounds.at),
       concat("The ", count_of(shape.file_rows, "row"), " are read as ", count_of(units, "unit"),
              " by column ", quote(*shape.id), ", with the outcome from where ", quote(*shape.time),
              " is ", quote(visits.times[rounds.at].label),
              ". Dropouts, with no row at that time: ", count_of(without(rounds.at), "unit"),
              ".")});
  if (!rounds.baseline_at) return;
  const int lacking = without(*rounds.baseline_at);
  messages.add_step(
      {"baseline_at", units, units, lacking,
       concat(
           "It adjusts for a baseline from where ", quote(*shape.time), " is ",
           quote(visits.times[*rounds.baseline_at].label),
           lacking == 0 ? "." : ". With no row at that time: " + count_of(lacking, "unit") + ".")});
}

/// False if a problem leaves no visits.
bool find_visits(Dataset& dataset, const NumberStyle& style, const ImportOptions& options,
                 Shape& shape, Messages& messages) {
  const auto& columns = dataset.columns();
  Grouping& grouping = shape.grouping;
  const std::size_t earlier_problems = messages.problems.size();
  const auto failed = [&] { return messages.problems.size() > earlier_problems; };
  const auto time =
      options.time ? find_column(columns, *options.time, "time", messages) : std::nullopt;
  if (time) shape.time = columns[*time].name;
  if (time && time == grouping.id)
    messages.add_problem("The id and the time must be different columns.", {"id", "time"});
  if (time && columns[*time].literal)
    refuse_alike_values(LoadedColumns(dataset, {*time}).at(*time), "time", messages);
  const auto chosen = failed() ? std::nullopt : choose_rows(dataset, options, style, messages);
  if (!chosen) return false;
  Visits visits = group_visits(dataset, grouping.id, time, *chosen, messages);
  if (options.each_time) mark_redundant(dataset, visits);
  shape.file_rows = static_cast<int>(visits.all.size());
  if (time) shape.times = visits.times;
  grouping.time = time;
  grouping.visits = std::make_shared<const Visits>(std::move(visits));
  grouping.faulty = failed();
  return true;
}

/// Replaces the dataset, or returns false.
bool gather_rows(std::shared_ptr<Dataset>& dataset, const ImportOptions& options, Shape& shape,
                 Messages& messages) {
  const auto& columns = dataset->columns();
  const Grouping& grouping = shape.grouping;
  const std::size_t id_column = grouping.id.value_or(columns.size());
  Rounds rounds{id_column, grouping.time.value_or(id_column)};
  if ((grouping.time && !choose_rounds(options, shape, rounds, messages)) || grouping.faulty)
    return false;
  if (const auto reason = columns_called(columns, options.reason.value_or("")); reason.size() == 1)
    rounds.reason_column = reason[0];
  record_long_steps(*grouping.visits, rounds, shape, messages);
  if (grouping.id) shape.visits = grouping.visits;
  shape.rounds = rounds;
  dataset = units_of(std::move(dataset), grouping.visits, rounds);
  return true;
}

/// The one column that is named like an id and is in the roster too.
std::optional<std::size_t> evident_id(const std::vector<ColumnInfo>& columns,
                                      const Dataset& roster) {
  std::optional<std::size_t> id;
  for (std::size_t position = 0; position < columns.size(); ++position) {
    const std::string& name = columns[position].original_name;
    if (!names_unit_id(name) || columns_called(roster.columns(), name).size() != 1) continue;
    if (id) return std::nullopt;
    id = position;
  }
  return id;
}

std::optional<std::size_t> find_id(const Dataset& dataset, const Dataset* roster,
                                   const ImportOptions& options, Messages& messages) {
  if (options.id) return find_column(dataset.columns(), *options.id, "id", messages);
  const auto id = roster != nullptr ? evident_id(dataset.columns(), *roster) : std::nullopt;
  if (id) return id;
  messages.add_problem(
      concat("Choose the column that says which unit each row is for",
             options.rows.empty() ? "."
                                  : ", so that a unit with none of the chosen rows counts as a "
                                    "dropout. Or state that each unit has one row."),
      options.rows.empty() ? std::vector<std::string>{"id"}
                           : std::vector<std::string>{"id", "one_row_each"});
  return std::nullopt;
}

}  // namespace

void group_rows(std::shared_ptr<Dataset>& dataset, const Files& files, const NumberStyle& style,
                const ImportOptions& options, Shape& shape, Messages& messages) {
  shape.file_columns = dataset->columns();
  shape.merged = merge_columns(dataset, options.merge, messages);
  shape.file = dataset.get();
  shape.complete = options.merge.empty() || !shape.merged.empty();
  const bool is_long = options.time || options.at || options.baseline_at || options.each_time;
  const bool gathers = is_long || !options.rows.empty();
  const bool wants_roster =
      files.roster || options.roster || options.roster_id || options.roster_sheet;
  if (!shape.complete || (!options.id && !gathers && !wants_roster)) return;

  shape.complete = false;
  Grouping& grouping = shape.grouping;
  if (wants_roster) {
    grouping.roster = open_roster(files, options, shape.roster.emplace(), messages);
    if (!grouping.roster) return;
  }
  if (!options.one_row_each || options.id || is_long || wants_roster) {
    grouping.id = find_id(*dataset, grouping.roster.get(), options, messages);
    if (grouping.id) shape.id = dataset->columns()[*grouping.id].name;
    if (is_long && !options.time)
      return messages.add_problem("Choose the column that says which time each row is for.",
                                  {"time"});
    if (!grouping.id) return;
  }
  shape.complete = gathers ? find_visits(*dataset, style, options, shape, messages)
                           : wants_roster || check_ids_differ(*dataset, *grouping.id, messages);
}

void one_row_per_unit(std::shared_ptr<Dataset>& dataset, const ImportOptions& options, Shape& shape,
                      Messages& messages) {
  const Grouping& grouping = shape.grouping;
  if (shape.complete && grouping.visits)
    shape.complete = gather_rows(dataset, options, shape, messages);
  if (!shape.complete || !grouping.roster) return;
  shape.complete = false;
  dataset =
      join_roster(std::move(dataset), grouping.roster, *grouping.id, options, shape, messages);
}

}  // namespace arate::importing
