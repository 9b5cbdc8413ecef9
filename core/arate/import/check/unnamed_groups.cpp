#include <algorithm>
#include <cmath>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/check/checks.h"
#include "arate/import/check/remedies.h"
#include "arate/import/check/splits.h"
#include "arate/import/values/labels.h"

namespace arate::importing {
namespace {

// The chance of a false doubt of each kind about a file, whatever its number of columns.
constexpr double kFalseAlarm = 0.01;
constexpr std::size_t kMostOfAKind = 3;

std::vector<GroupSplit> splits_of(const Reading& reading, std::size_t position,
                                  const Indices& rows) {
  std::vector<GroupSplit> splits = splits_by_code(reading, position, rows);
  splits.pop_back();
  std::erase_if(splits, [](GroupSplit split) { return split.size() == 0; });
  // Sums over them then round alike whatever the order of the rows.
  std::sort(splits.begin(), splits.end(), [](GroupSplit a, GroupSplit b) {
    return std::pair(a.treated, a.control) < std::pair(b.treated, b.control);
  });
  return splits;
}

struct Suspect {
  std::size_t position;
  double log_chance;
  std::size_t groups;
};

/// The likeliest first.
std::vector<Suspect> suspects_in(const Reading& reading, const Indices& rows,
                                 const std::vector<bool>& skipped, Assignment kind) {
  const std::vector<Role>& roles = reading.arms.roles;
  const auto treated = std::count_if(rows.begin(), rows.end(),
                                     [&](std::size_t row) { return roles[row] == Role::treated; });
  const double share = static_cast<double>(treated) / static_cast<double>(rows.size());
  if (!(share > 0 && share < 1)) return {};
  double tested = 0;
  std::vector<Suspect> suspects;
  for (std::size_t position = 0; position < skipped.size(); ++position) {
    if (skipped[position]) continue;
    const std::vector<GroupSplit> splits = splits_of(reading, position, rows);
    tested += !splits.empty() || reading.coded(position).given_up() ? 1 : 0;
    if (splits.size() < 2) continue;
    suspects.push_back({position,
                        kind == Assignment::clusters ? log_chance_of_purity(splits, share)
                                                     : log_chance_of_evenness(splits, share),
                        splits.size()});
  }
  std::erase_if(suspects, [&](const Suspect& suspect) {
    if (suspect.log_chance > std::log(kFalseAlarm / tested) ||
        splits_a_cluster(reading.coded(suspect.position), reading))
      return true;
    return kind == Assignment::clusters &&
           !names_grouping(reading.column(suspect.position).original_name) &&
           is_made_by_arm(value_groups(reading, suspect.position, rows));
  });
  // A cluster's own traits split the arms as it does, so a telling name comes first.
  const auto rank = [&](const Suspect& suspect) {
    return std::pair(!names_grouping(reading.column(suspect.position).original_name),
                     suspect.log_chance);
  };
  std::stable_sort(suspects.begin(), suspects.end(),
                   [&](const Suspect& a, const Suspect& b) { return rank(a) < rank(b); });
  suspects.erase(suspects.begin() + std::min(suspects.size(), kMostOfAKind), suspects.end());
  return suspects;
}

}  // namespace

/// Columns that look like clusters or blocks from how their values split the arms.
void check_unnamed_groups(const Reading& reading, Messages& messages) {
  // Every trait of a unit with several rows would pass for a cluster: one question is enough.
  if (units_may_repeat(messages)) return;
  const std::vector<Role>& roles = reading.arms.roles;
  const DesignColumns& named = reading.design.columns;
  std::vector<bool> skipped = columns_with_a_role(reading);

  const auto add = [&](const Suspect& suspect, Assignment kind, const char* noun,
                       const char* sign) {
    const std::string& name = reading.column(suspect.position).name;
    const std::string groups =
        reading.coded(suspect.position).whole() ? count_of(suspect.groups, "group") : "groups";
    messages.design_doubts.push_back(
        {name, kind, concat("Column ", quote(name), " looks like ", noun, ": its ", groups, sign)});
  };
  Indices rows = assigned_rows(reading, reading.design.groups.clusters);
  const std::vector<Suspect> clusters = suspects_in(reading, rows, skipped, Assignment::clusters);
  for (const Suspect& suspect : clusters) {
    add(suspect, Assignment::clusters, "clusters",
        " lie wholly in one arm far more often than chance would put them.");
    skipped[suspect.position] = true;
  }
  // Any column that goes with the named blocks is split evenly too, and says nothing new.
  if (!named.blocks.empty()) return;
  // With no blocks named, the groups that are trimmed within serve as blocks.
  for (const std::size_t position : named.within) skipped[position] = true;
  if (!clusters.empty()) {
    // Pairs of unequal clusters are even only when each cluster counts once.
    const std::vector<std::size_t> position = {clusters[0].position};
    const auto& loaded =
        reading.memo(Stage::subgroup)
            .once([&] { return LoadedColumns(*reading.dataset, position); }, position);
    Messages unused;
    rows =
        assigned_rows(reading, read_labels(loaded.at(clusters[0].position), roles, unused).of_row);
  }
  for (const Suspect& suspect : suspects_in(reading, rows, skipped, Assignment::blocks)) {
    add(suspect, Assignment::blocks, "blocks or pairs",
        " are split between the arms far more evenly than chance would split them.");
  }
}

}  // namespace arate::importing
