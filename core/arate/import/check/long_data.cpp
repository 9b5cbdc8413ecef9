#include <algorithm>

#include "arate/import/cells/strings.h"
#include "arate/import/check/checks.h"
#include "arate/import/check/label_order.h"
#include "arate/import/check/long_marks.h"
#include "arate/import/check/remedies.h"
#include "arate/import/values/find_column.h"

namespace arate::importing {
namespace {

/// Keeping one round's rows is just what loses the dropouts, so this looks behind the filters.
CodedColumns coded_before_filters(const Reading& reading) {
  Dataset& dataset = *reading.subgroup.before;
  CodedColumns coded(dataset, reading.selection.results());
  for (dataset.rewind(); dataset.next();) coded.add_row(dataset);
  return coded;
}

/// Whether the filters leave one row for every id, so that no unit is lost or counted twice.
bool keeps_each_once(const CodedColumn& ids, const std::vector<bool>& kept) {
  std::vector<int> counts(ids.count());
  for (std::size_t row = 0; row < kept.size(); ++row) {
    if (kept[row] && ids[row] < CodedColumn::kNotKept) ++counts[ids[row]];
  }
  return std::all_of(counts.begin(), counts.end(), [](int count) { return count == 1; });
}

/// The outcome is read at the time that a filter asks for, or else at the last.
DataRemedy reading_as_long(const Reading& reading, LikelyLong likely, const CodedColumn& times) {
  std::string at(times.value(0));
  for (std::size_t code = 1; code < times.count(); ++code) {
    if (comes_after(times.value(code), at).value_or(true)) at = times.value(code);
  }
  for (const Condition& condition : conditions_on(reading, likely.time)) {
    if (condition.relation == Relation::equal) at = condition.value;
  }
  const ColumnInfo& time = reading.column(likely.time);
  DataRemedy remedy{concat("Read as long data, with the outcome at ", quote(time.label_of(at))),
                    without_filters_on(reading, {likely.time})};
  remedy.options.push_back({"id", reading.column(likely.id).name});
  remedy.options.push_back({"time", time.name});
  remedy.options.push_back({"at", at});
  return remedy;
}

}  // namespace

/// A file with several rows for each unit, read as if it had one.
void check_long_data(const Reading& reading, Messages& messages) {
  const ImportOptions& options = reading.options;
  if (reading.shape.id || options.one_row_each || units_may_repeat(messages)) return;
  const bool has_filters = reading.subgroup.before != nullptr;
  const CodedColumns unfiltered = has_filters ? coded_before_filters(reading) : CodedColumns();
  const CodedColumns& coded = has_filters ? unfiltered : reading.coded;
  const auto likely = find_long_data(reading, coded);
  if (likely && has_filters && keeps_each_once(coded[likely->id], reading.subgroup.kept)) return;
  // The numbered members of clusters look just the same.
  if (!likely || (options.cluster && columns_called(reading.dataset->columns(), *options.cluster) ==
                                         std::vector{likely->id}))
    return;
  messages.likely_long = likely;
  const std::string id = quote(reading.column(likely->id).name);
  messages.add_doubt(
      {"long_data", concat("each ", id, " may be one unit, counted once for each of its rows"),
       concat("These look like long data, with a row for each unit in column ", id,
              " and each time in column ", quote(reading.column(likely->time).name),
              ". If so, units are being counted more than once, and dropouts without a row not at "
              "all. Name those columns as the id and the time, and say at which time to read the "
              "outcome. If not, state that each unit has one row."),
       reading_as_long(reading, *likely, coded[likely->time])});
}

}  // namespace arate::importing
