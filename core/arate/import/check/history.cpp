#include "arate/import/check/history.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <unordered_map>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/check/label_order.h"
#include "arate/import/check/splits.h"

namespace arate::importing {
namespace {

constexpr double kNoValue = std::numeric_limits<double>::quiet_NaN();
constexpr std::size_t kMostEarlier = 60;

double number_in(std::string_view cell, const Outcome& outcome) {
  const auto number = parse_number(cell, outcome.decimal.value_or(DecimalMark::point));
  return number ? number->value : kNoValue;
}

void add_other_columns(const Reading& reading, std::size_t index, History& history) {
  const std::vector<std::size_t>& rows = history.rows_in_others;
  const auto add = [&](const std::string& name, const auto& value_at) {
    if (history.earlier.size() == kMostEarlier ||
        comes_after(name, reading.outcome_name(index)).value_or(false))
      return;
    Earlier earlier{concat("in column ", quote(name)), {}};
    pace(rows.size());
    earlier.values.reserve(rows.size());
    for (const std::size_t row : rows) earlier.values.push_back(value_at(row));
    if (!std::equal(earlier.values.begin(), earlier.values.end(), history.outcomes.begin(),
                    std::not_equal_to()))
      history.earlier.push_back(std::move(earlier));
  };
  const Covariate& baseline = reading.design.baselines[index];
  if (!baseline.columns.empty())
    add(baseline.name, [&](std::size_t row) { return baseline.columns[0][row]; });
  for (std::size_t other = 0; other < std::min(index, kMostEarlier); ++other) {
    add(reading.outcome_name(other),
        [&](std::size_t row) { return reading.outcomes[other].values[row]; });
  }
  const std::vector<bool> skipped = columns_with_a_role(reading);
  for (std::size_t position = 0; position < skipped.size(); ++position) {
    const CodedColumn& column = reading.coded(position);
    if (skipped[position] || column.count() == 0) continue;
    history.others.push_back({&reading.column(position), &column});
    if (column.count() < 10 || position == reading.design.columns.baselines[index]) continue;

    add(reading.column(position).name, [&](std::size_t row) {
      return column[row] < column.count()
                 ? number_in(column.value(column[row]), reading.outcomes[index])
                 : kNoValue;
    });
  }
}

/// A unit's number in the reading is that of its row at the outcome's time.
void add_other_times(const Reading& reading, std::size_t index, History& history) {
  const Shape& shape = reading.shape;
  const auto& columns = shape.file->columns();
  const auto position_of = [&](const std::string& name) {
    return static_cast<std::size_t>(
        std::find_if(columns.begin(), columns.end(),
                     [&](const ColumnInfo& one) { return one.name == name; }) -
        columns.begin());
  };
  const std::size_t position = position_of(reading.outcome_name(index));
  if (position == columns.size()) return;
  std::unordered_map<int, std::size_t> entry_of_row;
  for (std::size_t entry = 0; entry < history.outcomes.size(); ++entry)
    entry_of_row[reading.rows[history.rows_in_others[entry]]] = entry;
  std::map<std::uint32_t, std::size_t> earlier_of_time;
  for (std::uint32_t time = 0; time < std::min(shape.visits->times.size(), kMostEarlier); ++time) {
    if (!is_before_outcome(shape, time)) continue;
    earlier_of_time[time] = history.earlier.size();
    history.earlier.push_back({concat("at ", quote(shape.visits->times[time].label)),
                               std::vector(history.outcomes.size(), kNoValue)});
  }
  history.own = std::make_unique<CodedColumns>(
      *shape.file, std::vector{position, shape.rounds.id_column, position_of(*shape.time)});
  // A reporter that is not found stands on no row, and so has blanks.
  std::fill(history.rows_in_others.begin(), history.rows_in_others.end(), history.outcomes.size());
  for (std::size_t unit = 0; unit < shape.visits->units(); ++unit) {
    pace();
    const auto visits = shape.visits->of(unit);
    const auto at = std::find_if(visits.begin(), visits.end(), [&](const Visit& visit) {
      return visit.time == shape.rounds.at && entry_of_row.contains(visit.row);
    });
    if (at == visits.end()) continue;
    const std::size_t entry = entry_of_row[at->row];
    history.rows_in_others[entry] = history.own->rows();
    shape.file->go_to(at->place);
    history.own->add_row(*shape.file);
    for (const Visit& visit : visits) {
      if (visit.time >= kMostEarlier) break;
      const auto earlier = earlier_of_time.find(visit.time);
      if (earlier == earlier_of_time.end()) continue;
      shape.file->go_to(visit.place);
      double& value = history.earlier[earlier->second].values[entry];
      if (std::isnan(value)) value = number_in(shape.file->cell(position), reading.outcomes[index]);
    }
  }
  for (std::size_t other = 0; other < history.own->size(); ++other) {
    if ((*history.own)[other].count() > 0)
      history.others.push_back({&shape.file->columns()[other], &(*history.own)[other]});
  }
}

}  // namespace

History history_of(const Reading& reading, std::size_t outcome) {
  const std::vector<double>& values = reading.outcomes[outcome].values;
  History history;
  const std::size_t step = sampling_step(values.size());
  for (std::size_t row = 0; row < values.size(); row += step) {
    if (std::isnan(values[row])) continue;
    history.outcomes.push_back(values[row]);
    history.rows_in_others.push_back(row);
  }
  (reading.shape.visits && reading.shape.time ? add_other_times : add_other_columns)(
      reading, outcome, history);
  return history;
}

bool is_before_outcome(const Shape& shape, std::uint32_t time) {
  const std::vector<Level>& times = shape.visits->times;
  const std::uint32_t at = shape.rounds.at;
  if (time == at || time == Visit::kNoTime) return false;
  return time == shape.rounds.baseline_at ||
         comes_after(times[at].label, times[time].label).value_or(time < at);
}

// It is odd, to stay out of step with arms that alternate.
std::size_t sampling_step(std::size_t units) {
  constexpr std::size_t kSample = 5000;
  return units / kSample | 1;
}

}  // namespace arate::importing
