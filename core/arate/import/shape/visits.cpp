#include "arate/import/shape/visits.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <string>
#include <tuple>
#include <utility>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/shape/cell_meaning.h"
#include "arate/import/values/numbering.h"

namespace arate::importing {
namespace {

/// Which unit each spelling of an id belongs to.
using UnitsOfSpellings = std::vector<std::uint32_t>;

UnitsOfSpellings read_visits(Dataset& dataset, std::optional<std::size_t> id,
                             std::optional<std::size_t> time, const std::vector<bool>& chosen,
                             Visits& visits, Messages& messages) {
  Numbering spellings;
  Numbering units;
  Numbering times;
  UnitsOfSpellings unit_of;
  RowTally nameless;
  const ColumnInfo plain;
  const ColumnInfo& ids = id ? dataset.columns()[*id] : plain;
  const ColumnInfo& column = time ? dataset.columns()[*time] : plain;
  dataset.rewind();
  for (std::size_t index = 0; dataset.next(); ++index) {
    Visit visit{dataset.place(), dataset.row()};
    visit.passed_over = !chosen.empty() && !chosen[index];
    const std::string own_number = id ? "" : std::to_string(index);
    const std::string_view name = id ? dataset.cell(*id) : own_number;
    if (ids.is_missing(name)) {
      if (!visit.passed_over) nameless.add(visit.row);
      continue;
    }
    // Among many ids, most of the time goes to waiting for memory.
    pace(4);
    visit.spelling = spellings.add(name);
    if (visit.spelling == unit_of.size())
      unit_of.push_back(ids.literal ? visit.spelling : units.add(loose_id(name)));
    visits.rows_passed_over += visit.passed_over ? 1 : 0;
    const std::string_view when = time ? dataset.cell(*time) : "the chosen rows";
    if (!visit.passed_over && !column.is_missing(when)) {
      visit.time = times.add(level_key(when));
      if (visit.time == visits.times.size()) {
        visits.times.push_back({std::string(as_given(meaning_of(column, when))),
                                std::string(as_given(column.label_of(when)))});
      }
      visits.times[visit.time].rows.add(visit.row);
    }
    visits.all.push_back(visit);
  }
  dataset.report(messages);
  if (!nameless.empty()) {
    messages.add_problem(
        concat("The id column ", quote(dataset.columns()[*id].name), " has no value in ",
               nameless.describe(), ". Fill it in, or remove what is not a row of data."),
        {"id"});
    messages.flag(nameless, *id, "No id");
  }
  return unit_of;
}

/// Sorts the visits by unit, by counting, and each unit's by time; then counts the times.
void arrange(Visits& visits, const UnitsOfSpellings& unit_of) {
  const std::size_t units =
      unit_of.empty() ? 0 : *std::max_element(unit_of.begin(), unit_of.end()) + 1;
  visits.starts.assign(units + 1, 0);
  for (const Visit& visit : visits.all) ++visits.starts[unit_of[visit.spelling] + 1];
  std::partial_sum(visits.starts.begin(), visits.starts.end(), visits.starts.begin());
  std::vector<std::uint32_t> next = visits.starts;
  pace(visits.all.size());
  std::vector<Visit> sorted(visits.all.size());
  for (const Visit& visit : visits.all) {
    pace();
    sorted[next[unit_of[visit.spelling]]++] = visit;
  }
  for (std::size_t unit = 0; unit < units; ++unit) {
    pace();
    std::sort(sorted.begin() + visits.starts[unit], sorted.begin() + visits.starts[unit + 1],
              [](const Visit& a, const Visit& b) {
                return std::tie(a.time, a.row) < std::tie(b.time, b.row);
              });
  }
  visits.all = std::move(sorted);
  visits.units_at.assign(visits.times.size(), 0);
  visits.repeats = {};
  for (std::size_t unit = 0; unit < units; ++unit) {
    pace();
    std::uint32_t last = Visit::kNoTime;
    for (const Visit& visit : visits.of(unit)) {
      if (visit.time == Visit::kNoTime) break;
      if (std::exchange(last, visit.time) == visit.time) {
        visits.repeats.add(visit.row);
      } else {
        ++visits.units_at[visit.time];
      }
    }
  }
}

/// Ids such as "a7" and "A7" are one unit's, unless each has its own row at the fullest time.
/// Returns whether any were told apart.
bool tell_apart(const Visits& visits, UnitsOfSpellings& unit_of, const std::string& column,
                Messages& messages) {
  const std::uint32_t fullest = visits.fullest_time();
  std::vector<bool> at_fullest(unit_of.size());
  for (const Visit& visit : visits.all) {
    if (visit.time == fullest) at_fullest[visit.spelling] = true;
  }
  Faults joined;
  Faults parted;
  auto units = static_cast<std::uint32_t>(visits.units());
  for (std::uint32_t unit = 0; unit < visits.units(); ++unit) {
    const auto first = visits.all.begin() + visits.starts[unit];
    const auto end = visits.all.begin() + visits.starts[unit + 1];
    const auto other =
        std::find_if(first, end, [&](const Visit& v) { return v.spelling != first->spelling; });
    if (other == end) continue;
    const bool distinct =
        std::all_of(first, end, [&](const Visit& v) { return at_fullest[v.spelling]; });
    (distinct ? parted : joined).add(first->row, [&] {
      return concat(row_name(first->row), " and ", row_name(other->row));
    });
    for (auto visit = other; distinct && visit != end; ++visit) {
      std::uint32_t& owner = unit_of[visit->spelling];
      if (visit->spelling != first->spelling && owner == unit) owner = units++;
    }
  }
  const std::string alike = concat(
      "Ids in column ", column, " that differ only in case, spaces or leading zeros are read as ");
  if (!joined.rows.empty()) messages.notes.push_back(alike + "one unit's in " + joined.summary());
  if (!parted.rows.empty()) {
    messages.warnings.push_back(concat(alike, "different units, since they share a time, in ",
                                       parted.summary(), " Check that no unit is listed twice."));
  }
  return !parted.rows.empty();
}

}  // namespace

std::uint32_t Visits::fullest_time() const {
  return std::max_element(units_at.begin(), units_at.end()) - units_at.begin();
}

Visits group_visits(Dataset& dataset, std::optional<std::size_t> id,
                    std::optional<std::size_t> time, const std::vector<bool>& chosen,
                    Messages& messages) {
  Visits visits;
  UnitsOfSpellings unit_of = read_visits(dataset, id, time, chosen, visits, messages);
  arrange(visits, unit_of);
  if (unit_of.size() > visits.units() &&
      tell_apart(visits, unit_of, quote(dataset.columns()[*id].name), messages)) {
    arrange(visits, unit_of);
  }

  return visits;
}

void mark_redundant(Dataset& dataset, Visits& visits) {
  const std::vector<ColumnInfo>& columns = dataset.columns();
  // For each column, of the chosen rows and of those that are passed over.
  std::vector<std::array<FirstValues, 2>> values;
  for (std::size_t unit = 0; unit < visits.units(); ++unit) {
    values.assign(columns.size(), {});
    for (std::size_t at = visits.starts[unit]; at < visits.starts[unit + 1]; ++at) {
      Visit& visit = visits.all[at];
      dataset.go_to(visit.place);
      visit.redundant = visit.passed_over || visit.time != Visit::kNoTime;
      for (std::size_t column = 0; column < columns.size(); ++column) {
        if (values[column][visit.passed_over].take(columns[column], dataset.cell(column),
                                                   visit.row))
          visit.redundant = false;
      }
    }
  }
}

}  // namespace arate::importing
