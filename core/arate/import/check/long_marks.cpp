#include "arate/import/check/long_marks.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "arate/import/cells/number.h"
#include "arate/import/cells/vocabulary.h"

namespace arate::importing {
namespace {

constexpr std::size_t kMostTimes = 60;

/// The rows of each of a column's first few values.
using RowsOfIds = std::map<std::uint16_t, std::vector<std::size_t>>;

/// None if some value has too many rows to be a unit's id.
RowsOfIds follow_ids(const CodedColumn& ids, std::size_t rows) {
  constexpr int kFollowed = 300;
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
  std::size_t filled = 0;
  for (std::size_t row = 0; row < rows; ++row) filled += column[row] != CodedColumn::kBlank;
  return 10 * filled >= 8 * rows;
}

bool has_fractions(const CodedColumn& column) {
  for (std::size_t code = 0; code < column.count(); ++code) {
    const auto number = parse_either_way(column.value(code));
    if (number && number->value != std::floor(number->value)) return true;
  }
  return false;
}

}  // namespace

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
      if (time == id || pairs.all == 0) continue;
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

}  // namespace arate::importing
