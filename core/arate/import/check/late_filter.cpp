#include <algorithm>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/check/checks.h"
#include "arate/import/check/history.h"
#include "arate/import/check/remedies.h"

namespace arate::importing {
namespace {

/// For each time, of a sample of the units: the rows, and those with a value in some column.
struct FilledByTime {
  std::vector<int> rows;
  std::vector<int> filled;
};

FilledByTime count_filled(const Shape& shape, std::size_t position) {
  const Visits& visits = *shape.visits;
  std::vector<int> rows(visits.times.size());
  std::vector<int> filled(visits.times.size());
  for (std::size_t unit = 0; unit < visits.units(); unit += sampling_step(visits.units())) {
    for (const Visit& visit : visits.of(unit)) {
      if (visit.time == Visit::kNoTime) continue;
      shape.file->go_to(visit.place);
      ++rows[visit.time];
      filled[visit.time] += shape.file->is_missing(position) ? 0 : 1;
    }
  }
  return {rows, filled};
}

/// Whether the column has values from the outcome's time on, while it is blank throughout some
/// earlier time and is the rule at none. A trait asked at the start is the rule then.
bool is_filled_late(const Reading& reading, std::size_t position) {
  const Shape& shape = reading.shape;
  const auto& [rows, filled] =
      reading.memo(Stage::rows).once([&] { return count_filled(shape, position); }, {position});
  bool blank_earlier = false;
  bool filled_later = false;
  for (std::uint32_t time = 0; time < rows.size(); ++time) {
    if (rows[time] == 0) continue;
    if (!is_before_outcome(shape, time)) {
      filled_later = filled_later || filled[time] > 0;
    } else if (2 * filled[time] > rows[time]) {
      return false;
    } else {
      blank_earlier = blank_earlier || filled[time] == 0;
    }
  }
  return blank_earlier && filled_later;
}

/// A filter that only rules out marked rows was meant for rows. Any other has to go.
DataRemedy mend_filter(const Reading& reading, std::size_t position) {
  DataRemedy remedy{"Test without this filter", without_filters_on(reading, {position})};
  OptionTexts rows = reading.options.rows;
  for (const Condition& condition : conditions_on(reading, position)) {
    if (condition.relation != Relation::unequal) return remedy;
    rows.push_back(concat(reading.column(position).name, "!=", condition.value));
  }
  remedy.label = "Pass over those rows, and keep their units";
  remedy.options.push_back({"rows", rows});
  return remedy;
}

}  // namespace

/// In long data, a filter on a column that was not there from the start.
void check_late_filter(const Reading& reading, Messages& messages) {
  const Shape& shape = reading.shape;
  if (!shape.visits || !shape.time) return;
  for (const std::size_t position : reading.subgroup.columns) {
    const ColumnInfo& column = reading.column(position);
    const auto own = std::find_if(shape.file_columns.begin(), shape.file_columns.end(),
                                  [&](const ColumnInfo& one) { return one.name == column.name; });
    if (column.in_roster || own == shape.file_columns.end() ||
        !is_filled_late(reading, own - shape.file_columns.begin()))
      continue;
    const std::string name = quote(column.name);
    messages.add_doubt(
        {"late_filter", concat("the filter's column ", name, " was not settled before treatment"),
         concat("The filter's column ", name,
                " is filled in only at some times, and not at the start, so it was not settled "
                "before treatment. A filter takes whole units out of the trial, dropouts among "
                "them. To pass over rows and keep their units, choose rows instead."),
         mend_filter(reading, position)});
  }
}

}  // namespace arate::importing
