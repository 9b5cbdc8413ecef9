#include <algorithm>
#include <array>
#include <cstdint>
#include <unordered_map>

#include "arate/import/cells/strings.h"
#include "arate/import/interpret/design_reading.h"
#include "arate/import/values/labels.h"

namespace arate::importing {
namespace {

constexpr int kBothArms = 3;

int arm_bit(Role role) {
  return role == Role::treated ? 1 : role == Role::control ? 2 : 0;
}

std::vector<int> labels_of(const Column& column, const std::string& option,
                           const std::vector<Role>& roles, Messages& messages) {
  Labels labels = read_labels(column, roles, messages);
  warn_of_garbled_label(column, labels, messages);
  if (!labels.blanks.empty()) {
    messages.add_problem(
        concat("The ", option, " column ", quote(column.info.name), " has no value in ",
               labels.blanks.describe(), ". Fill it in: every unit that was assigned had a ",
               option, ", whether or not it reported."),
        {option});
    messages.flag(labels.blanks, column.position, "No " + option);
  }
  return std::move(labels.of_row);
}

/// A number, from 0 up, for each pair of labels.
std::vector<int> crossed(const std::vector<int>& first, std::vector<int> second) {
  if (first.empty()) return second;
  std::unordered_map<std::int64_t, int> pairs;
  for (std::size_t index = 0; index < first.size(); ++index) {
    if (second[index] == kNoLabel) continue;
    pace();
    const std::int64_t pair = (std::int64_t{first[index]} << 32) + second[index];
    second[index] = pairs.try_emplace(pair, static_cast<int>(pairs.size())).first->second;
  }
  return second;
}

/// For each group, the bits of the arms that it has rows in.
std::vector<int> arms_of(const std::vector<int>& groups, const std::vector<Role>& roles) {
  std::vector<int> arms(*std::max_element(groups.begin(), groups.end()) + 1);
  for (std::size_t index = 0; index < groups.size(); ++index) {
    if (groups[index] != kNoLabel) arms[groups[index]] |= arm_bit(roles[index]);
  }
  return arms;
}

/// The first row of the first group whose rows disagree, then the rows that disagree with it.
template <typename Value>
RowTally first_conflict(const std::vector<int>& groups, const std::vector<Value>& values,
                        const Column& column, std::string& label) {
  std::unordered_map<int, std::size_t> first_rows;
  RowTally rows;
  int faulty = kNoLabel;
  for (std::size_t index = 0; index < groups.size(); ++index) {
    if (groups[index] == kNoLabel || (faulty != kNoLabel && groups[index] != faulty)) continue;
    pace();
    const std::size_t first = first_rows.try_emplace(groups[index], index).first->second;
    if (values[first] == values[index]) continue;
    if (rows.empty()) rows.add(column.rows[first]);
    rows.add(column.rows[index]);
    faulty = groups[index];
    label = concat(quote(column.cells[index]), " of column ", quote(column.info.name));
  }
  return rows;
}

/// Whether labels that recur across blocks are numbers that start again in each. Some label must
/// then be in both arms; but if most keep to one arm, in each arm, that one is a slip.
bool numbered_within_blocks(const std::vector<int>& labels, const std::vector<int>& clusters,
                            const std::vector<Role>& roles) {
  // Five repeats in each arm have a chance of about 1 in 1,000 at most.
  constexpr int kMostRepeats = 4;
  const std::vector<int> arms = arms_of(labels, roles);
  std::vector<bool> seen_label(arms.size());
  std::vector<bool> seen_cluster(clusters.size());
  std::array<int, kBothArms + 1> repeats{};
  for (std::size_t index = 0; index < labels.size(); ++index) {
    if (labels[index] == kNoLabel || seen_cluster[clusters[index]]) continue;
    repeats[arms[labels[index]]] += seen_label[labels[index]] ? 1 : 0;
    seen_label[labels[index]] = seen_cluster[clusters[index]] = true;
  }
  const bool mostly_whole = std::min(repeats[1], repeats[2]) > kMostRepeats &&
                            repeats[1] + repeats[2] > repeats[kBothArms];
  return repeats[kBothArms] > 0 && !mostly_whole;
}

std::vector<int> read_clusters(const Column& column, const std::vector<int>& labels,
                               const std::vector<int>& blocks, const std::vector<Role>& roles,
                               Messages& messages) {
  std::vector<int> clusters = crossed(blocks, labels);
  std::string label;
  if (const RowTally rows = first_conflict(clusters, roles, column, label); !rows.empty()) {
    messages.add_problem(
        concat("Cluster ", label, " has units in both arms (", rows.describe(),
               "). A cluster is assigned whole. Correct the rows, or, if treatment was assigned "
               "within these groups, name the column as the block."),
        {"cluster", "block"});
    messages.flag(rows, column.position, "Both arms in one cluster");
    return clusters;
  }
  const RowTally rows = blocks.empty() ? RowTally() : first_conflict(labels, blocks, column, label);
  if (rows.empty()) return clusters;
  if (numbered_within_blocks(labels, clusters, roles)) {
    messages.notes.push_back(concat("The labels in column ", quote(column.info.name),
                                    " recur across blocks, and are read as numbered within each."));
  } else {
    messages.add_problem(
        concat("Cluster ", label, " lies in more than one block (", rows.describe(),
               "). If it is one cluster, correct its block, or name only the blocks that clusters "
               "were assigned within. If these are different clusters, give each its own label."),
        {"cluster", "block"});
    messages.flag(rows, column.position, "One cluster in two blocks");
  }
  return clusters;
}

int leave_out_one_arm_blocks(const Column& column, const std::vector<int>& blocks,
                             std::vector<Role>& roles, Messages& messages) {
  const std::vector<int> arms = arms_of(blocks, roles);
  const std::size_t lone = std::count_if(arms.begin(), arms.end(),
                                         [](int bits) { return bits != 0 && bits != kBothArms; });
  if (std::count(arms.begin(), arms.end(), kBothArms) == 0) {
    messages.add_problem(concat("No block of column ", quote(column.info.name),
                                " has both arms. If these groups were assigned whole, name the "
                                "column as the cluster."),
                         {"block", "cluster"});
    return 0;
  }
  RowTally rows;
  for (std::size_t index = 0; index < blocks.size(); ++index) {
    if (roles[index] == Role::left_out || arms[blocks[index]] == kBothArms) continue;
    roles[index] = Role::left_out;
    rows.add(column.rows[index]);
  }
  if (lone > 0) {
    messages.add_step_on_units(
        "one_arm_block", static_cast<int>(rows.count()),
        concat("Left out: ", count_of(rows.count(), "row"), " in ", count_of(lone, "block"),
               " with one arm only (", rows.describe(), ")."));
  }
  return static_cast<int>(rows.count());
}

/// "19 blocks of 12 to 60 units", given the block of each unit.
std::string describe(const std::vector<int>& group_of_member, std::string_view group,
                     std::string_view member) {
  pace(group_of_member.size());
  std::unordered_map<int, std::size_t> sizes;
  for (const int label : group_of_member) ++sizes[label];
  std::size_t least = group_of_member.size();
  std::size_t most = 0;
  for (const auto& [label, size] : sizes) {
    least = std::min(least, size);
    most = std::max(most, size);
  }
  if (group == "block" && most == 2)
    return concat(count_of(sizes.size(), "pair"), " of ", member, "s");
  return concat(count_of(sizes.size(), group), " of ",
                least < most ? std::to_string(least) + " to " : "", count_of(most, member));
}

std::string describe(const Groups& groups, const std::vector<Role>& roles) {
  std::vector<int> clusters;
  std::vector<int> blocks;
  std::vector<bool> seen(roles.size());
  for (std::size_t index = 0; index < roles.size(); ++index) {
    if (roles[index] == Role::left_out) continue;
    if (!groups.clusters.empty()) {
      clusters.push_back(groups.clusters[index]);
      if (seen[clusters.back()]) continue;
      seen[clusters.back()] = true;
    }
    if (!groups.blocks.empty()) blocks.push_back(groups.blocks[index]);
  }
  if (clusters.empty()) return blocks.empty() ? "" : describe(blocks, "block", "unit");
  return describe(clusters, "cluster", "unit") +
         (blocks.empty() ? "" : ", in " + describe(blocks, "block", "cluster"));
}

}  // namespace

Groups read_groups(const std::vector<Column>& blocks, const std::optional<Column>& cluster,
                   std::vector<Role>& roles, Messages& messages) {
  const std::size_t earlier_problems = messages.problems.size();
  const auto failed = [&] { return messages.problems.size() > earlier_problems; };
  Groups groups;
  for (const Column& column : blocks) {
    groups.blocks = crossed(groups.blocks, labels_of(column, "block", roles, messages));
  }
  if (cluster) groups.clusters = labels_of(*cluster, "cluster", roles, messages);
  if (!blocks.empty() && !failed()) {
    groups.one_arm_block_rows = leave_out_one_arm_blocks(blocks[0], groups.blocks, roles, messages);
  }
  if (cluster && !failed()) {
    // A row that is left out has no say in how the labels are read.
    for (std::size_t index = 0; index < roles.size(); ++index) {
      if (roles[index] == Role::left_out) groups.clusters[index] = kNoLabel;
    }
    groups.clusters = read_clusters(*cluster, groups.clusters, groups.blocks, roles, messages);
  }
  if (!failed()) groups.description = describe(groups, roles);
  return groups;
}

}  // namespace arate::importing
