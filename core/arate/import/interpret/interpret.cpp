#include "arate/import/interpret/interpret.h"

#include <algorithm>
#include <iterator>
#include <set>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/shape/condition.h"
#include "arate/import/shape/shape.h"
#include "arate/import/values/find_column.h"

namespace arate::importing {
namespace {

using Positions = std::vector<std::size_t>;

Positions filter_columns(const ImportOptions& options, const Dataset& dataset) {
  Positions positions;
  Messages reported_later;
  for (const std::string& text : options.where) {
    const auto condition = parse_condition(text, "where", dataset.columns(), reported_later);
    if (condition) positions.push_back(condition->column);
  }
  for (const std::size_t position : columns_called(dataset.columns(), options.by.value_or("")))
    positions.push_back(position);
  return positions;
}

/// The columns that shape the data are no candidates for a guess. A filter may be on the arms.
Positions not_to_guess(const Reading& reading, const Positions& filters) {
  const auto& columns = reading.dataset->columns();
  Positions taken;
  for (std::size_t position = 0; position < columns.size(); ++position) {
    const std::string& name = columns[position].name;
    const bool filtered = std::count(filters.begin(), filters.end(), position) > 0 &&
                          names_treatment(name) != NameMatch::whole &&
                          names_outcome(name) != NameMatch::whole;
    if (filtered || name == reading.shape.id || name == reading.shape.time)
      taken.push_back(position);
  }
  return taken;
}

/// A dropout has no row of data, so only the roster can give its arm; and only data an outcome.
void check_files_of_columns(const Reading& reading, Messages& messages) {
  const auto& columns = reading.dataset->columns();
  const auto& treatment = reading.selection.treatment;
  if (treatment && !columns[*treatment].in_roster) {
    messages.add_problem(concat("The treatment column ", quote(columns[*treatment].name),
                                " must be in the roster, or the dropouts would have no arm."),
                         {"treatment"});
  }
  for (const OutcomeColumns& pair : reading.selection.outcomes) {
    if (!columns[pair.outcome].only_in_roster) continue;
    messages.add_problem(concat("The outcome column ", quote(columns[pair.outcome].name),
                                " must be in the data file, not in the roster."),
                         {"outcome"});
  }
}

void apply_filters(Reading& reading) {
  const ImportOptions& options = reading.options;
  const Dataset& dataset = *reading.dataset;
  Messages& messages = reading.messages;
  const Positions filters = filter_columns(options, dataset);
  const Positions outcomes = reading.selection.results();
  const auto on_outcome =
      std::find_first_of(filters.begin(), filters.end(), outcomes.begin(), outcomes.end());
  if (on_outcome != filters.end()) {
    messages.add_problem(concat("Column ", quote(dataset.columns()[*on_outcome].name),
                                " cannot choose a subgroup, since it holds an outcome or who "
                                "reported. Choose a column that was fixed before treatment."),
                         {options.by && std::next(on_outcome) == filters.end() ? "by" : "where"});
    reading.subgroup.complete = false;
    return;
  }
  reading.dataset =
      keep_subgroup(std::move(reading.dataset), options, reading.style, reading.selection.treatment,
                    reading.memo(Stage::units), reading.subgroup, messages);
}

/// Where a unit's rows or files disagree on a column, or its values cannot be told apart, the
/// remedy may be to choose another.
void report_faulty_columns(Reading& reading) {
  const Positions chosen = reading.chosen();
  const DesignColumns& design = reading.design.columns;
  const auto has = [](const auto& list, std::size_t position) {
    return std::find(list.begin(), list.end(), position) != list.end();
  };
  for (const std::size_t position : std::set(chosen.begin(), chosen.end())) {
    const std::string option = position == reading.selection.treatment ? "treatment"
                               : position == design.cluster            ? "cluster"
                               : position == design.weight             ? "weight"
                               : has(design.blocks, position)          ? "block"
                               : has(design.covariates, position)      ? "covariate"
                               : has(design.within, position)          ? "within"
                               : has(design.baselines, position)       ? "baseline"
                                                                       : "outcome";
    reading.dataset->report_column(position, option, reading.messages);
    if (is_among(option, "treatment outcome") || has(design.baselines, position))
      refuse_alike_values(reading.loaded->at(position), option, reading.messages);
  }
}

void take_rows(const LoadedColumns& loaded, Reading& reading) {
  reading.row_numbers = loaded.rows();
  reading.rows = *reading.row_numbers;
}

/// The one pass over the units, which the checks share.
void load_columns(Reading& reading) {
  constexpr std::size_t kMostIdColumns = 3;
  Dataset& dataset = *reading.dataset;
  if (!reading.shape.id && !reading.options.one_row_each) {
    reading.id_columns = reading.unchosen_named(names_unit_id);
    reading.id_columns.resize(std::min(reading.id_columns.size(), kMostIdColumns));
  }
  Positions positions = reading.chosen();
  positions.insert(positions.end(), reading.id_columns.begin(), reading.id_columns.end());
  Positions skipped = reading.selection.results();
  if (reading.subgroup.by) positions.push_back(*reading.subgroup.by);
  if (const auto reason = reading.selection.reason) {
    positions.push_back(*reason);
    if (reason != reading.selection.treatment) skipped.push_back(*reason);
  }
  const auto coded = std::make_shared<CodedColumns>(dataset, skipped);
  reading.coded_columns = coded;
  reading.loaded =
      std::make_shared<LoadedColumns>(dataset, positions, [&] { coded->add_row(dataset); });
  take_rows(*reading.loaded, reading);
  reading.messages.units = static_cast<int>(reading.rows.size());
  dataset.report(reading.messages);
  report_faulty_columns(reading);
  struct Repeats : Messages {};
  reading.messages.append(reading.memo(Stage::units).once([&] {
    Repeats found;
    review_repeats(reading.shape, reading.selection.results(), reading.options, found);
    return found;
  }));
  // A study's own id, the same in every row, is no unit's.
  std::erase_if(reading.id_columns, [&](std::size_t position) {
    return reading.rows.size() > 3 && reading.coded(position).whole() &&
           reading.coded(position).count() == 1;
  });
}

}  // namespace

void choose_columns(Reading& reading) {
  Dataset& dataset = *reading.dataset;
  const Positions taken = not_to_guess(reading, filter_columns(reading.options, dataset));
  reading.selection =
      select_columns(dataset, reading.options, taken, reading.when_unsure, reading.messages);
  if (reading.shape.roster) check_files_of_columns(reading, reading.messages);
  for (const std::size_t position : reading.selection.results()) dataset.mark_outcome(position);
}

void load_subgroup(Reading& reading) {
  if (reading.shape.complete) {
    apply_filters(reading);
    reading.design.columns =
        select_design(*reading.dataset, reading.options, reading.selection, reading.messages);
    reading.all_found = reading.messages.problems.empty();
    load_columns(reading);
  } else {
    // The preview still shows the rows.
    take_rows(LoadedColumns(*reading.dataset, {}), reading);
  }
  if (reading.shape.file_rows == 0) {
    reading.shape.file_rows =
        std::max(reading.subgroup.units, static_cast<int>(reading.rows.size()));
  }
}

void read_treatment(Reading& reading) {
  const std::size_t earlier_problems = reading.messages.problems.size();
  if (const auto treatment = reading.selection.treatment)
    reading.arms = read_arms(reading.loaded->at(*treatment), reading.options, reading.messages);
  reading.arms.roles.resize(reading.rows.size(), Role::undecided);
  if (reading.options.asks_for_many() && reading.all_found && reading.arms.known() &&
      reading.messages.problems.size() == earlier_problems)
    reading.grid = list_comparisons(reading);
}

}  // namespace arate::importing
