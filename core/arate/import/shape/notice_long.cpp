#include "arate/import/shape/notice_long.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <string>

#include "arate/import/cells/number.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/shape/ids.h"

namespace arate::importing {
namespace {

constexpr std::uint32_t kMostTimes = 60;
constexpr std::size_t kMostIdColumns = 8;
constexpr std::size_t kMostTimeColumns = 60;
/// The ids in this many first rows are followed through the file.
constexpr int kFollowed = 300;

/// The values of a column in a sample of rows, counted until there are too many for times.
struct Profile {
  Numbering values;
  std::vector<int> counts;
  int filled = 0;
  int fractions = 0;

  void add(std::string_view cell) {
    if (is_missing_marker(cell)) return;
    ++filled;
    const bool marked = cell.find_first_of(".,") != std::string_view::npos;
    const auto number = marked ? parse_either_way(cell) : std::nullopt;
    fractions += number && number->value != std::floor(number->value) ? 1 : 0;
    if (values.size() > kMostTimes) return;
    const std::uint32_t value = values.add(cell);
    counts.resize(values.size());
    ++counts[value];
  }
  /// The chance that two rows share a value.
  double chance_of_tie() const {
    double ties = 0;
    for (const double count : counts) ties += count * (count - 1);
    return ties / filled / (filled - 1);
  }
};

/// Counts the pairs of rows with one id that have a value in some column, and those that share it.
struct Pairs {
  double all = 0;
  double tied = 0;
};

Pairs pairs_within(const std::vector<std::vector<std::uint32_t>>& groups,
                   const std::vector<int>& values) {
  Pairs pairs;
  std::map<int, int> seen;
  for (const auto& rows : groups) {
    seen.clear();
    int filled = 0;
    for (const std::uint32_t row : rows) {
      if (values[row] < 0) continue;
      pairs.all += filled++;
      pairs.tied += seen[values[row]]++;
    }
  }
  return pairs;
}

/// The rows of the first few ids in each candidate column, and what they hold in the `others`.
struct Followed {
  /// By candidate, then by id: indices of the rows kept. Empty for a candidate that was given up.
  std::vector<std::vector<std::vector<std::uint32_t>>> groups;
  /// By other column, then by row kept: the value's number, or -1 for a blank.
  std::vector<std::vector<int>> values;
};

Followed follow(Dataset& dataset, const std::vector<std::size_t>& candidates,
                const std::vector<std::size_t>& others) {
  Followed followed{{candidates.size(), std::vector<std::vector<std::uint32_t>>()},
                    {others.size(), std::vector<int>()}};
  std::vector<Numbering> ids(candidates.size());
  std::vector<Numbering> values(others.size());
  std::vector<bool> given_up(candidates.size());
  std::size_t live = candidates.size();
  dataset.rewind();
  for (int row = 0; live > 0 && dataset.next(); ++row) {
    bool keep = false;
    for (std::size_t which = 0; which < candidates.size(); ++which) {
      const std::string_view cell = given_up[which] ? "" : dataset.cell(candidates[which]);
      if (is_missing_marker(cell)) continue;
      const auto id = row < kFollowed ? ids[which].add(cell) : ids[which].find(cell);
      if (!id) continue;
      auto& groups = followed.groups[which];
      groups.resize(ids[which].size());
      groups[*id].push_back(static_cast<std::uint32_t>(followed.values[0].size()));
      keep = true;
      if (groups[*id].size() <= 2 * kMostTimes) continue;
      groups.clear();
      given_up[which] = true;
      --live;
    }
    for (std::size_t which = 0; keep && which < others.size(); ++which) {
      const std::string_view cell = dataset.cell(others[which]);
      followed.values[which].push_back(
          is_missing_marker(cell) ? -1 : static_cast<int>(values[which].add(cell)));
    }
  }
  return followed;
}

}  // namespace

std::optional<LikelyLong> notice_long_data(Dataset& dataset, std::optional<std::size_t> treatment,
                                           const std::vector<std::size_t>& outcomes) {
  const auto& columns = dataset.columns();
  std::vector<Profile> profiles(columns.size());
  const int sampled = sample_cells(
      dataset, [&](std::size_t position, std::string_view cell) { profiles[position].add(cell); });
  std::vector<std::size_t> ids;
  std::vector<std::size_t> times;
  for (std::size_t position = 0; position < columns.size(); ++position) {
    const Profile& profile = profiles[position];
    if (position == treatment || 10 * profile.filled < 8 * sampled ||
        std::count(outcomes.begin(), outcomes.end(), position) > 0) {
      continue;
    }
    const std::uint32_t distinct = profile.values.size();
    if (distinct >= 4 && profile.fractions == 0 &&
        (distinct > kMostTimes || sampled <= static_cast<int>(distinct * kMostTimes))) {
      ids.push_back(position);
    }
    if (distinct >= 2 && distinct <= kMostTimes) times.push_back(position);
  }
  // Names only say where to look first.
  std::stable_partition(ids.begin(), ids.end(),
                        [&](std::size_t at) { return names_unit_id(columns[at].name); });
  std::stable_partition(times.begin(), times.end(),
                        [&](std::size_t at) { return names_time(columns[at].name); });
  ids.resize(std::min(ids.size(), kMostIdColumns));
  times.resize(std::min(times.size(), kMostTimeColumns));
  if (ids.empty() || times.empty()) return std::nullopt;

  std::vector<std::size_t> others = times;
  if (treatment) others.push_back(*treatment);
  const Followed followed = follow(dataset, ids, others);
  const double tries = std::log(static_cast<double>(ids.size() * times.size()));
  for (std::size_t id = 0; id < ids.size(); ++id) {
    const Pairs arms =
        treatment ? pairs_within(followed.groups[id], followed.values.back()) : Pairs{};
    // A few slips must not hide the shape: they are reported once the file is read as long.
    if (arms.tied < 0.95 * arms.all) continue;
    for (std::size_t time = 0; time < times.size(); ++time) {
      if (times[time] == ids[id]) continue;
      const Pairs pairs = pairs_within(followed.groups[id], followed.values[time]);
      const double chance = std::min(profiles[times[time]].chance_of_tie(), 0.5);
      // Each is about minus the log of the chance of seeing this in columns that are unrelated.
      const double of_times = -pairs.all * std::log1p(-chance);
      const double of_arms = arms.tied * std::log(2.0);
      if (20 * pairs.tied <= pairs.all * chance && of_times >= 2 + std::log(times.size()) &&
          of_times + of_arms >= 5 + tries) {
        return LikelyLong{ids[id], times[time]};
      }
    }
  }
  return std::nullopt;
}

}  // namespace arate::importing
