#include "arate/import/design/notice.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <unordered_map>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/design/group_chances.h"
#include "arate/import/design/labels.h"

namespace arate::importing {
namespace {

// The chance of a false doubt of each kind about a file, whatever its number of columns.
constexpr double kFalseAlarm = 0.01;
constexpr std::size_t kMostOfAKind = 3;

/// The splits of a column's groups. Beyond kMost it keeps a share of them, each whole, chosen by
/// hash; so memory is bounded, and the order of the rows does not matter.
class GroupSample {
 public:
  void add(std::string_view value, bool treated) {
    constexpr std::size_t kMost = 2048;
    const std::uint64_t hash = hash_of(value);
    if (hash > highest_ || is_missing_marker(value)) return;
    GroupSplit& split = splits_[hash];
    ++(treated ? split.treated : split.control);
    while (splits_.size() > kMost) {
      highest_ /= 2;
      std::erase_if(splits_, [this](const auto& entry) { return entry.first > highest_; });
    }
  }

  bool whole() const { return highest_ == UINT64_MAX; }
  std::vector<GroupSplit> splits() const {
    std::vector<GroupSplit> all;
    all.reserve(splits_.size());
    for (const auto& [hash, split] : splits_) all.push_back(split);
    // Sums over them then round alike in every build.
    std::sort(all.begin(), all.end(), [](GroupSplit a, GroupSplit b) {
      return std::pair(a.treated, a.control) < std::pair(b.treated, b.control);
    });
    return all;
  }

 private:
  // FNV-1a with its high bits stirred. std::hash differs between builds.
  static std::uint64_t hash_of(std::string_view text) {
    std::uint64_t hash = 0xcbf29ce484222325;
    for (const char letter : text)
      hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001b3;
    return (hash ^ hash >> 32) * 0x9e3779b97f4a7c15;
  }

  std::unordered_map<std::uint64_t, GroupSplit> splits_;
  std::uint64_t highest_ = UINT64_MAX;
};

/// How each column splits what was assigned: the first row of each cluster, or else every row.
struct Survey {
  std::vector<GroupSample> columns;
  GroupSplit total;
};

/// Such as 0.4271, which is seldom a group's label.
bool is_measurement(std::string_view value) {
  const std::size_t point = value.find('.');
  return point != value.npos && value.size() > point + 3 &&
         std::all_of(value.begin() + point + 1, value.end(), is_digit);
}

Survey survey(Dataset& dataset, const std::vector<Role>& roles, const std::vector<int>& clusters,
              const std::vector<bool>& skipped) {
  // Hashing every measurement of a larger file would take longer than reading it.
  constexpr std::size_t kMostRowsInFull = 50'000;
  std::vector<std::size_t> open;
  for (std::size_t position = 0; position < skipped.size(); ++position) {
    if (!skipped[position]) open.push_back(position);
  }
  Survey found{std::vector<GroupSample>(skipped.size()), {}};
  std::vector<bool> seen(clusters.size());
  dataset.rewind();
  for (std::size_t index = 0; index < roles.size() && dataset.next(); ++index) {
    if (roles[index] == Role::left_out) continue;
    if (!clusters.empty()) {
      if (clusters[index] == kNoLabel || seen[clusters[index]]) continue;
      seen[clusters[index]] = true;
    }
    const bool treated = roles[index] == Role::treated;
    ++(treated ? found.total.treated : found.total.control);
    std::erase_if(open, [&](std::size_t position) {
      if (position >= dataset.width()) return false;
      const std::string_view value = dataset.cell(position);
      if (roles.size() > kMostRowsInFull && is_measurement(value)) {
        found.columns[position] = {};
        return true;
      }
      found.columns[position].add(value, treated);
      return false;
    });
  }
  return found;
}

struct Suspect {
  std::size_t position;
  double log_chance;
  /// "its 12 groups", or "its groups" if only some were counted.
  std::string groups;
};

std::vector<Suspect> suspects_in(const Dataset& dataset, const Survey& found, Assignment kind) {
  const double share = static_cast<double>(found.total.treated) / found.total.size();
  if (!(share > 0 && share < 1)) return {};
  const auto tested = std::count_if(found.columns.begin(), found.columns.end(),
                                    [](const GroupSample& one) { return !one.splits().empty(); });
  std::vector<Suspect> suspects;
  for (std::size_t position = 0; position < found.columns.size(); ++position) {
    const std::vector<GroupSplit> splits = found.columns[position].splits();
    if (splits.size() < 2) continue;
    const double log_chance = kind == Assignment::clusters ? log_chance_of_purity(splits, share)
                                                           : log_chance_of_evenness(splits, share);
    if (log_chance > std::log(kFalseAlarm / static_cast<double>(tested))) continue;
    suspects.push_back({position, log_chance,
                        found.columns[position].whole() ? "its " + count_of(splits.size(), "group")
                                                        : "its groups"});
  }
  // A cluster's own traits split the arms as it does, so a telling name comes first.
  const auto rank = [&](const Suspect& suspect) {
    return std::pair(!names_grouping(dataset.columns()[suspect.position].original_name),
                     suspect.log_chance);
  };
  std::stable_sort(suspects.begin(), suspects.end(),
                   [&](const Suspect& a, const Suspect& b) { return rank(a) < rank(b); });
  suspects.erase(suspects.begin() + std::min(suspects.size(), kMostOfAKind), suspects.end());
  return suspects;
}

}  // namespace

std::vector<DesignDoubt> notice_design(Reading& reading) {
  Dataset& dataset = *reading.dataset;
  const std::vector<Role>& roles = reading.arms.roles;
  const DesignColumns& named = reading.design.columns;
  std::vector<bool> skipped(dataset.columns().size());
  for (const std::size_t position : reading.selection.positions()) skipped[position] = true;
  for (const std::size_t position : named.blocks) skipped[position] = true;
  for (std::size_t position = 0; position < skipped.size(); ++position) {
    if (dataset.columns()[position].is_twin) skipped[position] = true;
  }
  if (named.cluster) skipped[*named.cluster] = true;
  if (std::count(skipped.begin(), skipped.end(), false) == 0) return {};

  std::vector<DesignDoubt> doubts;
  const auto add = [&](const Suspect& suspect, Assignment kind, const char* noun,
                       const char* sign) {
    const std::string& name = dataset.columns()[suspect.position].name;
    doubts.push_back(
        {name, kind,
         concat("Column ", quote(name), " looks like ", noun, ": ", suspect.groups, sign)});
  };
  Survey found = survey(dataset, roles, reading.design.groups.clusters, skipped);
  const std::vector<Suspect> clusters = suspects_in(dataset, found, Assignment::clusters);
  for (const Suspect& suspect : clusters) {
    add(suspect, Assignment::clusters, "clusters",
        " lie wholly in one arm far more often than chance would put them.");
    skipped[suspect.position] = true;
  }
  // Any column that goes with the named blocks is split evenly too, and says nothing new.
  if (!named.blocks.empty()) return doubts;
  if (!clusters.empty()) {
    // Pairs of unequal clusters are even only when each cluster counts once.
    const LoadedColumns loaded(dataset, {clusters[0].position});
    Messages unused;
    found = survey(dataset, roles,
                   read_labels(loaded.at(clusters[0].position), roles, unused).of_row, skipped);
  }
  for (const Suspect& suspect : suspects_in(dataset, found, Assignment::blocks)) {
    add(suspect, Assignment::blocks, "blocks or pairs",
        " are split between the arms far more evenly than chance would split them.");
  }
  return doubts;
}

}  // namespace arate::importing
