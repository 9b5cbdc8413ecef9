#include "arate/import/check/left_out.h"

#include <algorithm>

#include "arate/import/cells/vocabulary.h"
#include "arate/import/values/labels.h"
#include "arate/stats/hypergeometric.h"

namespace arate::importing {
namespace {

/// For each outcome, whether each row of `loaded` has it, but for those that `roles` leaves out.
using Reporters = std::vector<std::vector<bool>>;

Reporters reporters_in(const LoadedColumns& loaded, const std::vector<Role>& roles,
                       const Reading& reading) {
  Messages unused;
  const ColumnCodes codes(reading.options, reading.dataset->columns(), unused);
  Reporters reporters;
  for (const OutcomeColumns& columns : reading.selection.outcomes) {
    std::optional<Flag> flag;
    if (columns.reported)
      flag.emplace(Flag{loaded.at(*columns.reported),
                        reading.selection.dropped.contains(*columns.reported)});
    reporters.push_back(rows_with_outcome(loaded.at(columns.outcome), flag, roles,
                                          codes.of_outcome(columns.outcome), reading.style));
  }
  return reporters;
}

ArmCounts count_among(const Indices& rows, const std::vector<bool>& has_value) {
  pace(rows.size() / 16);
  int reported = 0;
  for (const std::uint32_t row : rows) reported += has_value[row] ? 1 : 0;
  return {reported, static_cast<int>(rows.size()) - reported};
}

/// Of the reading's own rows, those that pass the test.
template <typename Test>
std::vector<Removal> removals_where(const Reading& reading, Test is_removed) {
  Indices removed;
  std::vector<Role> roles(reading.rows.size(), Role::left_out);
  for (std::uint32_t row = 0; row < roles.size(); ++row) {
    if (!is_removed(row)) continue;
    removed.push_back(row);
    roles[row] = Role::undecided;
  }
  std::vector<Removal> removals;
  for (const std::vector<bool>& has_value : reporters_in(*reading.loaded, roles, reading))
    removals.push_back({count_among(reading.tested, reading.outcomes[removals.size()].has_value),
                        count_among(removed, has_value)});
  return removals;
}

/// All the units, before the filters.
struct Unfiltered {
  Reporters reporters;
  /// The spellings in the treatment column, and each row's.
  Numbering arms{};
  Indices arm_of_row{};
  /// By outcome, then spelling.
  std::vector<std::vector<int>> reported{};
  std::vector<int> sizes{};
};

Unfiltered read_unfiltered(const Reading& reading) {
  const LoadedColumns loaded(*reading.subgroup.before, reading.selection.positions());
  const Column arms = loaded.at(*reading.selection.treatment);
  Unfiltered all{reporters_in(loaded, std::vector(arms.size(), Role::undecided), reading)};
  for (std::size_t row = 0; row < arms.size(); ++row)
    all.arm_of_row.push_back(all.arms.add(arms.cells[row]));
  all.sizes.resize(all.arms.size());
  for (const std::uint32_t arm : all.arm_of_row) ++all.sizes[arm];
  for (const std::vector<bool>& has_value : all.reporters) {
    pace(arms.size() / 16);
    std::vector<int>& reported = all.reported.emplace_back(all.arms.size());
    for (std::size_t row = 0; row < arms.size(); ++row)
      reported[all.arm_of_row[row]] += has_value[row] ? 1 : 0;
  }
  return all;
}

bool is_in_either_arm(std::string_view value, const Arms& arms) {
  pace();
  const std::string key = level_key(value);
  const auto matches = [&](std::size_t level) {
    return level_key(arms.levels[level].value) == key;
  };
  return std::any_of(arms.treated.begin(), arms.treated.end(), matches) ||
         std::any_of(arms.control.begin(), arms.control.end(), matches);
}

}  // namespace

// Real subgroups differ in attrition, so chance alone is no yardstick: the odds must be tenfold.
bool Removal::singles_out_dropouts() const {
  const int dropouts = kept.missing + removed.missing;
  const int taken = removed.missing + removed.reported;
  const double odds_ratio = (removed.missing + 0.5) * (kept.reported + 0.5) /
                            ((removed.reported + 0.5) * (kept.missing + 0.5));
  if (odds_ratio < 10 || 10 * removed.missing < dropouts || 4 * removed.missing < taken)
    return false;
  const int reporters = kept.reported + removed.reported;
  return lower_tail({reporters + dropouts, reporters, taken}, removed.reported) < 0.002;
}

std::vector<Removal> removed_by_filters(const Reading& reading) {
  const Subgroup& subgroup = reading.subgroup;
  if (subgroup.before == nullptr || !reading.selection.treatment) return {};
  const Unfiltered& all = reading.memo(Stage::units).once([&] { return read_unfiltered(reading); });
  std::vector<bool> in_either_arm(all.arms.size());
  for (std::uint32_t arm = 0; arm < all.arms.size(); ++arm)
    in_either_arm[arm] = is_in_either_arm(all.arms[arm], reading.arms);
  Indices inside = subgroup.kept;
  std::erase_if(inside, [&](std::uint32_t row) { return !in_either_arm[all.arm_of_row[row]]; });
  std::vector<Removal> removals;
  for (std::size_t index = 0; index < reading.outcomes.size(); ++index) {
    const ArmCounts stayed = count_among(inside, all.reporters[index]);
    ArmCounts removed{-stayed.reported, -stayed.missing};
    for (std::uint32_t arm = 0; arm < all.arms.size(); ++arm) {
      if (!in_either_arm[arm]) continue;
      removed.reported += all.reported[index][arm];
      removed.missing += all.sizes[arm] - all.reported[index][arm];
    }
    if (removed.reported + removed.missing == 0) break;
    removals.push_back({count_among(reading.tested, reading.outcomes[index].has_value), removed});
  }
  return removals;
}

std::vector<Removal> removed_by_weight(const Reading& reading) {
  const WeightColumn& weights = reading.design.weights;
  if (weights.zero_rows == 0) return {};
  return removals_where(reading, [&](std::size_t row) { return weights.values[row] == 0; });
}

std::vector<Removal> removed_with_blocks(const Reading& reading) {
  const Groups& groups = reading.design.groups;
  if (groups.one_arm_block_rows == 0) return {};
  return removals_where(reading, [&](std::size_t row) {
    return reading.arms.roles[row] == Role::left_out && groups.blocks[row] != kNoLabel;
  });
}

}  // namespace arate::importing
