#include "arate/import/shape/shape.h"

#include <utility>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/shape/chosen_rows.h"
#include "arate/import/shape/merged_dataset.h"
#include "arate/import/shape/roster.h"
#include "arate/import/shape/times.h"
#include "arate/import/values/find_column.h"

namespace arate::importing {
namespace {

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

/// Replaces the dataset, or returns false.
bool gather_rows(std::unique_ptr<SeekableDataset>& dataset, std::optional<std::size_t> id,
                 const NumberStyle& style, const ImportOptions& options, Shape& shape,
                 Messages& messages) {
  const auto& columns = dataset->columns();
  const std::size_t earlier_problems = messages.problems.size();
  const auto failed = [&] { return messages.problems.size() > earlier_problems; };
  const auto time =
      options.time ? find_column(columns, *options.time, "time", messages) : std::nullopt;
  if (time) shape.time = columns[*time].name;
  if (time && time == id)
    messages.add_problem("The id and the time must be different columns.", {"id", "time"});
  if (time && columns[*time].literal)
    refuse_alike_values(LoadedColumns(*dataset, {*time}).at(*time), "time", messages);
  const auto chosen = failed() ? std::nullopt : choose_rows(*dataset, options, style, messages);
  if (!chosen) return false;
  Visits visits = group_visits(*dataset, id, time, *chosen, messages);
  shape.file_rows = static_cast<int>(visits.all.size());
  const std::size_t id_column = id.value_or(columns.size());
  Rounds rounds{id_column, time.value_or(id_column)};
  if (time) shape.times = visits.times;
  if ((time && !choose_rounds(options, shape, rounds, messages)) || failed()) return false;
  if (const auto reason = columns_called(columns, options.reason.value_or("")); reason.size() == 1)
    rounds.reason_column = reason[0];
  record_long_steps(visits, rounds, shape, messages);
  const auto shared = std::make_shared<const Visits>(std::move(visits));
  if (id) shape.visits = shared;
  shape.rounds = rounds;
  dataset = units_of(std::move(dataset), shared, rounds);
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

std::unique_ptr<Dataset> one_row_per_unit(std::unique_ptr<SeekableDataset> dataset,
                                          const Files& files, const NumberStyle& style,
                                          const ImportOptions& options, Shape& shape,
                                          Messages& messages) {
  shape.file_columns = dataset->columns();
  shape.merged = merge_columns(dataset, options.merge, messages);
  shape.file = dataset.get();
  shape.complete = options.merge.empty() || !shape.merged.empty();
  const bool is_long = options.time || options.at || options.baseline_at || options.each_time;
  const bool gathers = is_long || !options.rows.empty();
  const bool wants_roster =
      files.roster || options.roster || options.roster_id || options.roster_sheet;
  if (!shape.complete || (!options.id && !gathers && !wants_roster)) return dataset;

  shape.complete = false;
  std::unique_ptr<SeekableDataset> roster;
  if (wants_roster) {
    roster = open_roster(files, options, shape.roster.emplace(), messages);
    if (!roster) return dataset;
  }
  if (options.one_row_each && !options.id && !is_long && !roster) {
    shape.complete = gather_rows(dataset, std::nullopt, style, options, shape, messages);
    return dataset;
  }
  const auto id = find_id(*dataset, roster.get(), options, messages);
  if (id) shape.id = dataset->columns()[*id].name;
  if (is_long && !options.time) {
    messages.add_problem("Choose the column that says which time each row is for.", {"time"});
    return dataset;
  }
  if (!id || (gathers && !gather_rows(dataset, *id, style, options, shape, messages)))
    return dataset;
  if (roster)
    return join_roster(std::move(dataset), std::move(roster), *id, options, shape, messages);
  shape.complete = gathers || check_ids_differ(*dataset, *id, messages);
  return dataset;
}

}  // namespace arate::importing
