#include "arate/import/check/splits.h"

#include <algorithm>
#include <cmath>

#include "arate/import/values/labels.h"
#include "arate/ordered_by.h"

namespace arate::importing {

std::vector<std::size_t> assigned_rows(const std::vector<Role>& roles,
                                       const std::vector<int>& clusters) {
  std::vector<std::size_t> rows;
  std::vector<bool> seen(clusters.size());
  for (std::size_t row = 0; row < roles.size(); ++row) {
    if (roles[row] == Role::left_out) continue;
    if (!clusters.empty()) {
      if (clusters[row] == kNoLabel || seen[clusters[row]]) continue;
      seen[clusters[row]] = true;
    }
    rows.push_back(row);
  }
  return rows;
}

std::vector<GroupSplit> splits_by_code(const CodedColumn& column,
                                       const std::vector<std::size_t>& rows,
                                       const std::vector<Role>& roles) {
  std::vector<GroupSplit> splits(column.count() + 1);
  if (column.count() == 0) return splits;
  for (const std::size_t row : rows) {
    const std::uint16_t code = column[row];
    if (code == CodedColumn::kNotKept) continue;
    GroupSplit& split = code == CodedColumn::kBlank ? splits.back() : splits[code];
    const int treated = roles[row] == Role::treated ? 1 : 0;
    split.treated += treated;
    split.control += 1 - treated;
  }
  return splits;
}

std::vector<ValueGroup> value_groups(const Reading& reading, std::size_t position,
                                     const std::vector<std::size_t>& rows,
                                     const std::vector<float>& chances) {
  const CodedColumn& column = reading.coded[position];
  std::vector<ValueGroup> groups(column.count());
  if (groups.empty()) return groups;
  const std::vector<bool>* reported =
      reading.outcomes.empty() ? nullptr : &reading.outcomes[0].has_value;
  int all_treated = 0;
  for (const std::size_t row : rows) {
    const int treated = reading.arms.roles[row] == Role::treated ? 1 : 0;
    all_treated += treated;
    if (column[row] >= CodedColumn::kNotKept) continue;
    ValueGroup& group = groups[column[row]];
    group.split.treated += treated;
    group.split.control += 1 - treated;
    group.reporters += reported == nullptr || (*reported)[row] ? 1 : 0;
    if (!chances.empty()) group.expected += chances[row];
  }
  for (std::size_t code = 0; code < groups.size(); ++code) {
    ValueGroup& group = groups[code];
    group.value = column.value(code);
    group.expected = std::clamp(chances.empty() ? all_treated / static_cast<double>(rows.size())
                                                : group.expected / std::max(group.split.size(), 1),
                                1e-9, 1 - 1e-9);
  }
  std::erase_if(groups, [](const ValueGroup& group) { return group.split.size() == 0; });
  // Sums over them then round alike whatever the order of the rows.
  std::sort(groups.begin(), groups.end(), ordered_by(&ValueGroup::value));
  return groups;
}

bool splits_a_cluster(const CodedColumn& column, const Reading& reading) {
  const std::vector<int>& clusters = reading.design.groups.clusters;
  std::vector<int> codes(clusters.size(), -1);
  for (std::size_t row = 0; row < clusters.size(); ++row) {
    if (reading.arms.roles[row] == Role::left_out || clusters[row] == kNoLabel) continue;
    int& code = codes[clusters[row]];
    if (code >= 0 && code != column[row]) return true;
    code = column[row];
  }
  return false;
}

std::vector<bool> columns_with_a_role(const Reading& reading) {
  const DesignColumns& named = reading.design.columns;
  std::vector<bool> taken(reading.coded.size());
  for (const std::size_t position : reading.selection.positions()) taken[position] = true;
  for (const std::size_t position : named.blocks) taken[position] = true;
  if (named.cluster) taken[*named.cluster] = true;
  if (named.weight) taken[*named.weight] = true;
  return taken;
}

}  // namespace arate::importing
