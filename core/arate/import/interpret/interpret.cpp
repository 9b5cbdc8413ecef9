#include "arate/import/interpret/interpret.h"

#include <algorithm>
#include <set>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/shape/condition.h"

namespace arate::importing {
namespace {

using Positions = std::vector<std::size_t>;

Positions filter_columns(const ImportOptions& options, const Dataset& dataset) {
  Positions positions;
  Messages reported_later;
  for (const std::string& text : options.where) {
    const auto condition = parse_condition(text, dataset.columns(), reported_later);
    if (condition) positions.push_back(condition->column);
  }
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

void choose_units(Reading& reading) {
  const ImportOptions& options = reading.options;
  Dataset& dataset = *reading.dataset;
  Messages& messages = reading.messages;
  const Positions filters = filter_columns(options, dataset);
  reading.selection =
      select_columns(dataset, options, not_to_guess(reading, filters), reading.doubtful, messages);
  if (reading.shape.roster) check_files_of_columns(reading, messages);
  const Positions outcomes = reading.selection.results();
  for (const std::size_t position : outcomes) dataset.mark_outcome(position);

  const auto on_outcome =
      std::find_first_of(filters.begin(), filters.end(), outcomes.begin(), outcomes.end());
  if (on_outcome != filters.end()) {
    messages.add_problem(concat("Column ", quote(dataset.columns()[*on_outcome].name),
                                " cannot choose a subgroup, since it holds an outcome or who "
                                "reported. Choose a column that was fixed before treatment."),
                         {"where"});
    reading.subgroup.complete = false;
    return;
  }
  reading.dataset =
      keep_subgroup(std::move(reading.dataset), options, reading.style, reading.subgroup, messages);
}

/// Where a unit's rows or files disagree on a column, the remedy may be to choose another.
void report_disagreements(Reading& reading) {
  const Positions chosen = reading.chosen();
  const DesignColumns& design = reading.design.columns;
  const auto has = [](const auto& list, std::size_t position) {
    return std::find(list.begin(), list.end(), position) != list.end();
  };
  for (const std::size_t position : std::set(chosen.begin(), chosen.end())) {
    reading.dataset->report_column(position,
                                   position == reading.selection.treatment ? "treatment"
                                   : position == design.cluster            ? "cluster"
                                   : position == design.weight             ? "weight"
                                   : has(design.blocks, position)          ? "block"
                                   : has(design.covariates, position)      ? "covariate"
                                   : has(design.within, position)          ? "within"
                                   : has(design.baselines, position)       ? "baseline"
                                                                           : "outcome",
                                   reading.messages);
  }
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
  reading.coded = CodedColumns(dataset, reading.selection.results());
  reading.loaded =
      std::make_unique<LoadedColumns>(dataset, positions, [&] { reading.coded.add_row(dataset); });
  reading.rows = reading.loaded->rows();
  reading.messages.units = static_cast<int>(reading.rows.size());
  dataset.report(reading.messages);
  report_disagreements(reading);
}

void read_columns(Reading& reading) {
  const LoadedColumns& loaded = *reading.loaded;
  const ImportOptions& options = reading.options;
  Messages& messages = reading.messages;
  if (const auto treatment = reading.selection.treatment) {
    reading.arms = read_arms(loaded.at(*treatment), options, messages);
  }
  std::vector<Role>& roles = reading.arms.roles;
  roles.resize(reading.rows.size(), Role::undecided);
  if (reading.arms.known())
    read_design(loaded, options, reading.style, roles, reading.design, messages);
  for (const auto& [position, reported] : reading.selection.outcomes) {
    reading.outcomes.push_back(read_outcome(loaded.at(position), loaded.at(reported), roles,
                                            options, reading.style, messages));
    reading.outcomes.back().complete &= reading.subgroup.complete;
    if (!reading.outcomes.back().complete) continue;
    count_reporters_within(reading.design.within, roles, reading.outcomes.back().values,
                           reading.column(position).name, messages);
  }
}

}  // namespace

void interpret(Reading& reading) {
  if (reading.shape.complete) {
    choose_units(reading);
    reading.design.columns =
        select_design(*reading.dataset, reading.options, reading.selection, reading.messages);
    load_columns(reading);
    read_columns(reading);
  } else {
    // The preview still shows the rows.
    reading.rows = LoadedColumns(*reading.dataset, {}).rows();
    reading.arms.roles.assign(reading.rows.size(), Role::undecided);
  }
  if (reading.shape.file_rows == 0) {
    reading.shape.file_rows =
        std::max(reading.subgroup.units, static_cast<int>(reading.rows.size()));
  }
}

}  // namespace arate::importing
