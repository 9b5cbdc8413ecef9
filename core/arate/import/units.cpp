#include "arate/import/units.h"

#include <algorithm>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/columns/find_column.h"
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

void warn_if_long(const Positions& outcomes, const ImportOptions& options, Reading& reading) {
  reading.likely_long = notice_long_data(*reading.dataset, reading.selection.treatment, outcomes);
  if (!reading.likely_long) return;
  const auto& columns = reading.dataset->columns();
  // The numbered members of clusters look just the same.
  if (options.cluster &&
      columns_called(columns, *options.cluster) == Positions{reading.likely_long->id}) {
    reading.likely_long.reset();
    return;
  }
  reading.messages.add_doubt(
      "each " + quote(columns[reading.likely_long->id].name) +
          " may be one unit, counted once for each of its rows",
      concat("These look like long data, with a row for each unit in column ",
             quote(columns[reading.likely_long->id].name), " and each time in column ",
             quote(columns[reading.likely_long->time].name),
             ". If so, units are being counted more than once, and dropouts without a row not at "
             "all. Name those columns as the id and the time, and say at which time to read the "
             "outcome. If not, state that each unit has one row."));
}

}  // namespace

void choose_units(const ImportOptions& options, bool trust_points, Doubtful doubtful,
                  Reading& reading) {
  Dataset& dataset = *reading.dataset;
  Messages& messages = reading.messages;
  const Positions filters = filter_columns(options, dataset);
  reading.selection =
      select_columns(dataset, options, not_to_guess(reading, filters), doubtful, messages);
  if (reading.shape.roster) check_files_of_columns(reading, messages);
  Positions outcomes = reading.selection.positions();
  if (reading.selection.treatment) std::erase(outcomes, *reading.selection.treatment);
  for (const std::size_t position : outcomes) dataset.mark_outcome(position);
  // Before the filters, since keeping one round's rows is just what loses the dropouts.
  if (!reading.shape.id && !options.one_row_each) warn_if_long(outcomes, options, reading);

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
      keep_subgroup(std::move(reading.dataset), options, trust_points, reading.subgroup, messages);
}

}  // namespace arate::importing
