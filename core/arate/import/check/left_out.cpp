#include "arate/import/check/left_out.h"

#include <algorithm>

#include "arate/import/cells/vocabulary.h"
#include "arate/import/values/labels.h"
#include "arate/stats/hypergeometric.h"

namespace arate::importing {
namespace {

/// `removed` marks rows of `loaded`.
std::vector<Removal> removals_of(const Reading& reading, const LoadedColumns& loaded,
                                 const std::vector<bool>& removed) {
  if (std::find(removed.begin(), removed.end(), true) == removed.end()) return {};
  std::vector<Role> roles;
  roles.reserve(removed.size());
  for (const bool is_removed : removed)
    roles.push_back(is_removed ? Role::control : Role::left_out);
  Messages unused;
  const ColumnCodes codes(reading.options, reading.dataset->columns(), unused);
  std::vector<Removal> removals(reading.outcomes.size());
  for (std::size_t index = 0; index < removals.size(); ++index) {
    Removal& removal = removals[index];
    const OutcomeColumns& columns = reading.selection.outcomes[index];
    std::optional<Flag> flag;
    if (columns.reported)
      flag.emplace(Flag{loaded.at(*columns.reported),
                        reading.selection.dropped.contains(*columns.reported)});
    const Outcome outcome = read_outcome(loaded.at(columns.outcome), flag, roles,
                                         codes.of_outcome(columns.outcome), reading.style, unused);
    for (std::size_t row = 0; row < removed.size(); ++row) {
      if (removed[row])
        ++(outcome.has_value[row] ? removal.removed.reported : removal.removed.missing);
    }
    for (std::size_t row = 0; row < reading.rows.size(); ++row) {
      if (reading.arms.roles[row] == Role::left_out) continue;
      ++(reading.outcomes[index].has_value[row] ? removal.kept.reported : removal.kept.missing);
    }
  }
  return removals;
}

bool is_in_either_arm(std::string_view value, const Arms& arms) {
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
  const LoadedColumns loaded(*subgroup.before, reading.selection.positions());
  const Column arms = loaded.at(*reading.selection.treatment);
  Numbering spellings;
  std::vector<bool> in_either_arm;
  std::vector<bool> removed(subgroup.kept.size());
  for (std::size_t row = 0; row < removed.size(); ++row) {
    if (subgroup.kept[row]) continue;
    const std::uint32_t spelling = spellings.add(arms.cells[row]);
    if (spelling == in_either_arm.size())
      in_either_arm.push_back(is_in_either_arm(arms.cells[row], reading.arms));
    removed[row] = in_either_arm[spelling];
  }
  return removals_of(reading, loaded, removed);
}

std::vector<Removal> removed_by_weight(const Reading& reading) {
  if (reading.design.weights.zero_rows == 0) return {};
  std::vector<bool> removed;
  removed.reserve(reading.rows.size());
  for (const double weight : reading.design.weights.values) removed.push_back(weight == 0);
  return removals_of(reading, *reading.loaded, removed);
}

std::vector<Removal> removed_with_blocks(const Reading& reading) {
  const Groups& groups = reading.design.groups;
  if (groups.one_arm_block_rows == 0) return {};
  std::vector<bool> removed(groups.blocks.size());
  for (std::size_t row = 0; row < removed.size(); ++row)
    removed[row] = reading.arms.roles[row] == Role::left_out && groups.blocks[row] != kNoLabel;
  return removals_of(reading, *reading.loaded, removed);
}

}  // namespace arate::importing
