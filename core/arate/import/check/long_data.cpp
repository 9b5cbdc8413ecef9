#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/check/checks.h"
#include "arate/import/check/label_order.h"
#include "arate/import/check/remedies.h"
#include "arate/import/reading.h"
#include "arate/import/values/find_column.h"

namespace arate::importing {
namespace {

constexpr std::size_t kMostTimes = 60;

/// The rows of each of a column's first few values.
using RowsOfIds = std::map<std::uint16_t, std::vector<std::size_t>>;

/// None if some value has too many rows to be a unit's id.
RowsOfIds follow_ids(const CodedColumn& ids, std::size_t rows) {
  constexpr int kFollowed = 300;
  pace(rows / 8);
  RowsOfIds groups;
  int seen = 0;
  for (std::size_t row = 0; row < rows; ++row) {
    if (ids[row] == CodedColumn::kNotKept) continue;
    const bool leading = ++seen <= kFollowed;
    if (ids[row] == CodedColumn::kBlank || !(leading || groups.contains(ids[row]))) continue;
    groups[ids[row]].push_back(row);
    if (groups[ids[row]].size() > 2 * kMostTimes) return {};
  }
  return groups;
}

/// The pairs of rows with one id that have a value in some column, and those that share it.
struct Pairs {
  double all = 0;
  double tied = 0;
};

Pairs pairs_within(const RowsOfIds& groups, const CodedColumn& values) {
  Pairs pairs;
  for (const auto& [id, rows] : groups) {
    pace(rows.size());
    std::map<int, int> seen;
    int filled = 0;
    for (const std::size_t row : rows) {
      if (values[row] >= CodedColumn::kNotKept) continue;
      pairs.all += filled++;
      pairs.tied += seen[values[row]]++;
    }
  }
  return pairs;
}

/// The chance that two rows share a value.
double chance_of_tie(const CodedColumn& column, std::size_t rows) {
  pace(rows / 8);
  std::vector<double> counts(column.count());
  double filled = 0;
  double ties = 0;
  for (std::size_t row = 0; row < rows; ++row) {
    if (column[row] >= CodedColumn::kNotKept) continue;
    ties += 2 * counts[column[row]]++;
    ++filled;
  }
  return ties / filled / (filled - 1);
}

bool is_mostly_filled(const CodedColumn& column, std::size_t rows) {
  return 10 * (rows - column.blanks()) >= 8 * rows;
}

bool has_fractions(const CodedColumn& column) {
  for (std::size_t code = 0; code < column.count(); ++code) {
    const auto number = parse_either_way(column.value(code));
    if (number && number->value != std::floor(number->value)) return true;
  }
  return false;
}

/// Looks for the mark of long data, whatever the columns are called: rows that share a value of one
/// column share their arm, yet never share a value of a second column, far beyond chance.
std::optional<LikelyLong> find_long_data(const Reading& reading, const CodedColumns& coded) {
  constexpr std::size_t kMostIdColumns = 8;
  constexpr std::size_t kMostTimeColumns = 60;
  const std::optional<std::size_t> treatment = reading.selection.treatment;
  std::vector<std::size_t> ids;
  std::vector<std::size_t> times;
  for (std::size_t position = 0; position < coded.size(); ++position) {
    const CodedColumn& column = coded[position];
    const std::size_t distinct = column.count();
    if (position == treatment || distinct < 2 || !is_mostly_filled(column, coded.rows())) continue;
    if (distinct >= 4 && (distinct > kMostTimes || coded.rows() <= distinct * kMostTimes) &&
        !has_fractions(column)) {
      ids.push_back(position);
    }
    if (distinct <= kMostTimes) times.push_back(position);
  }
  // Names only say where to look first.
  std::stable_partition(ids.begin(), ids.end(),
                        [&](std::size_t at) { return names_unit_id(reading.column(at).name); });
  std::stable_partition(times.begin(), times.end(),
                        [&](std::size_t at) { return names_time(reading.column(at).name); });
  ids.resize(std::min(ids.size(), kMostIdColumns));
  times.resize(std::min(times.size(), kMostTimeColumns));
  if (ids.empty() || times.empty()) return std::nullopt;

  const double tries = std::log(static_cast<double>(ids.size() * times.size()));
  for (const std::size_t id : ids) {
    const RowsOfIds groups = follow_ids(coded[id], coded.rows());
    const Pairs arms = treatment ? pairs_within(groups, coded[*treatment]) : Pairs{};
    // A few slips must not hide the shape: they are reported once the file is read as long.
    if (arms.tied < 0.95 * arms.all) continue;
    for (const std::size_t time : times) {
      const Pairs pairs = pairs_within(groups, coded[time]);
      // The chance is at most a half, and takes a pass to find.
      if (time == id || pairs.all == 0 || 40 * pairs.tied > pairs.all) continue;
      const double chance = std::min(chance_of_tie(coded[time], coded.rows()), 0.5);
      // Each is about minus the log of the chance of seeing this in columns that are unrelated.
      const double of_times = -pairs.all * std::log1p(-chance);
      const double of_arms = arms.tied * std::log(2.0);
      if (20 * pairs.tied <= pairs.all * chance && of_times >= 2 + std::log(times.size()) &&
          of_times + of_arms >= 5 + tries) {
        return LikelyLong{id, time};
      }
    }
  }
  return std::nullopt;
}

struct LongColumns {
  LikelyLong positions;
  CodedColumn ids;
  CodedColumn times;
};

std::optional<LongColumns> find_long_columns(const Reading& reading) {
  // Keeping one round's rows is just what loses the dropouts, so this looks behind the filters.
  CodedColumns unfiltered;
  Dataset* const before = reading.subgroup.before;
  if (before != nullptr) {
    unfiltered = CodedColumns(*before, reading.selection.results());
    for (before->rewind(); before->next();) unfiltered.add_row(*before);
  }
  const CodedColumns& coded = before != nullptr ? unfiltered : *reading.coded_columns;
  const auto likely = find_long_data(reading, coded);
  if (!likely) return std::nullopt;
  return LongColumns{*likely, coded[likely->id], coded[likely->time]};
}

/// Whether the filters leave one row for every id, so that no unit is lost or counted twice.
bool keeps_each_once(const CodedColumn& ids, const Indices& kept) {
  std::vector<int> counts(ids.count());
  for (const std::uint32_t row : kept) {
    if (ids[row] < CodedColumn::kNotKept) ++counts[ids[row]];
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
  const auto& found = reading.memo(has_filters ? Stage::units : Stage::subgroup).once([&] {
    return find_long_columns(reading);
  });
  if (!found || (has_filters && keeps_each_once(found->ids, reading.subgroup.kept))) return;
  const LikelyLong likely = found->positions;
  // The numbered members of clusters look just the same.
  if (options.cluster &&
      columns_called(reading.dataset->columns(), *options.cluster) == std::vector{likely.id})
    return;
  messages.likely_long = likely;
  const std::string id = quote(reading.column(likely.id).name);
  messages.add_doubt(
      {"long_data", concat("each ", id, " may be one unit, counted once for each of its rows"),
       concat("These look like long data, with a row for each unit in column ", id,
              " and each time in column ", quote(reading.column(likely.time).name),
              ". If so, units are being counted more than once, and dropouts without a row not at "
              "all. Name those columns as the id and the time, and say at which time to read the "
              "outcome. If not, state that each unit has one row."),
       reading_as_long(reading, likely, found->times)});
}

}  // namespace arate::importing
