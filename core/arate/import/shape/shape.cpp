#include "arate/import/shape/shape.h"

#include <utility>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/suggestions.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/shape/roster.h"
#include "arate/import/values/find_column.h"

namespace arate::importing {
namespace {

std::optional<std::uint32_t> find_time(const std::vector<Level>& times, const std::string& name,
                                       const std::string& column, const std::string& option,
                                       Messages& messages) {
  std::vector<std::string> labels;
  std::vector<std::uint32_t> labelled;
  const std::string key = level_key(name);
  for (std::uint32_t index = 0; index < times.size(); ++index) {
    if (level_key(times[index].value) == key) return index;
    if (level_key(times[index].label) == key) labelled.push_back(index);
    if (index < Levels::kMost) labels.push_back(times[index].label);
  }
  if (labelled.size() == 1) return labelled[0];
  messages.add_problem(
      concat(labelled.empty() ? "No row has the time " : "Several times are called ", quote(name),
             " in column ", quote(column), ". ", labelled.empty() ? did_you_mean(name, labels) : "",
             "Its values are ", describe(times), "."),
      {option});
  return std::nullopt;
}

/// Labelled codes may be in the order of the alphabet, and say nothing of the order of time.
bool is_later(const Level& time, const Level& other) {
  const auto number = parse_either_way(time.label);
  const auto other_number = parse_either_way(other.label);
  return number && other_number && number->value > other_number->value;
}

bool choose_rounds(const ImportOptions& options, Shape& shape, Rounds& rounds, Messages& messages) {
  const auto& times = shape.times;
  if (options.baseline_at) {
    rounds.baseline_at =
        find_time(times, *options.baseline_at, *shape.time, "baseline_at", messages);
    if (rounds.baseline_at) shape.baseline_at = times[*rounds.baseline_at].value;
  }
  if (!options.at) {
    messages.add_problem(
        concat("Choose the time at which the outcome is read. Column ", quote(*shape.time),
               times.empty() ? " has no values" : " has the values ", describe(times), "."),
        {times.empty() ? "time" : "at"});
    return false;
  }
  const auto at = find_time(times, *options.at, *shape.time, "at", messages);
  if (!at) return false;
  rounds.at = *at;
  shape.at = times[*at].value;
  if (rounds.baseline_at == at ||
      (rounds.baseline_at && is_later(times[*rounds.baseline_at], times[*at]))) {
    messages.add_problem("The baseline must come from an earlier time than the outcome.",
                         {"baseline_at", "at"});
    return false;
  }
  return rounds.baseline_at || !options.baseline_at;
}

void record_long_steps(const Visits& visits, const Rounds& rounds, const Shape& shape,
                       Messages& messages) {
  const int units = static_cast<int>(visits.units());
  const auto without = [&](std::uint32_t time) {
    return units - static_cast<int>(visits.times[time].rows.count());
  };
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
bool gather_long_data(std::unique_ptr<SeekableDataset>& dataset, std::size_t id,
                      const ImportOptions& options, Shape& shape, Messages& messages) {
  const auto time = find_column(dataset->columns(), *options.time, "time", messages);
  if (!time) return false;
  shape.time = dataset->columns()[*time].name;
  if (*time == id) {
    messages.add_problem("The id and the time must be different columns.", {"id", "time"});
    return false;
  }
  const std::size_t earlier_problems = messages.problems.size();
  Visits visits = group_visits(*dataset, id, *time, messages);
  shape.times = visits.times;
  shape.file_rows = static_cast<int>(visits.all.size());
  Rounds rounds{id, *time};
  if (!choose_rounds(options, shape, rounds, messages) ||
      messages.problems.size() > earlier_problems) {
    return false;
  }
  record_long_steps(visits, rounds, shape, messages);
  shape.visits = std::make_shared<const Visits>(std::move(visits));
  shape.rounds = rounds;
  dataset = units_of(std::move(dataset), shape.visits, rounds);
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
  if (!id) messages.add_problem("Choose the column that says which unit each row is for.", {"id"});
  return id;
}

}  // namespace

std::unique_ptr<Dataset> one_row_per_unit(std::unique_ptr<SeekableDataset> dataset,
                                          std::optional<std::string_view> roster_bytes,
                                          const ImportOptions& options, Shape& shape,
                                          Messages& messages) {
  shape.file = dataset.get();
  shape.file_columns = dataset->columns();
  const bool is_long = options.time || options.at || options.baseline_at;
  const bool wants_roster =
      roster_bytes || options.roster || options.roster_id || options.roster_sheet;
  if (!options.id && !is_long && !wants_roster) return dataset;

  shape.complete = false;
  std::unique_ptr<SeekableDataset> roster;
  if (wants_roster) {
    roster = open_roster(roster_bytes, options, shape.roster.emplace(), messages);
    if (!roster) return dataset;
  }
  const auto id = find_id(*dataset, roster.get(), options, messages);
  if (id) shape.id = dataset->columns()[*id].name;
  if (is_long && !options.time) {
    messages.add_problem("Choose the column that says which time each row is for.", {"time"});
    return dataset;
  }
  if (!id || (is_long && !gather_long_data(dataset, *id, options, shape, messages))) return dataset;
  if (roster)
    return join_roster(std::move(dataset), std::move(roster), *id, options, shape, messages);
  shape.complete = is_long || check_ids_differ(*dataset, *id, messages);
  return dataset;
}

}  // namespace arate::importing
