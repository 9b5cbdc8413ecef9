#include "arate/import/check/splits.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "arate/import/values/labels.h"
#include "arate/ordered_by.h"

namespace arate::importing {

namespace {

/// For each of a column's codes, then those not kept, then its blanks: the control arm's units that
/// did not report and did, and the treated arm's likewise.
using CodeCounts = std::vector<std::array<int, 4>>;

/// Each tested row's place among those four.
struct RowKinds : std::vector<std::uint8_t> {};

RowKinds kinds_of_rows(const Reading& reading) {
  RowKinds kinds;
  kinds.resize(reading.rows.size());
  for (const std::uint32_t row : reading.tested) {
    const bool reported = reading.outcomes.empty() || reading.outcomes[0].has_value[row];
    kinds[row] = (reading.arms.roles[row] == Role::treated ? 2 : 0) + (reported ? 1 : 0);
  }
  return kinds;
}

/// Several checks ask this of all the tested rows, which are counted once.
CodeCounts count_codes(const Reading& reading, std::size_t position, const Indices& rows) {
  Memo& memo = reading.memo(Stage::checks);
  const CodedColumn& column = reading.coded(position);
  const auto count = [&] {
    pace(rows.size() / 8);
    const RowKinds& kinds = memo.once([&] { return kinds_of_rows(reading); });
    CodeCounts counts(column.count() + 2);
    const std::size_t shift = CodedColumn::kNotKept - column.count();
    for (const std::uint32_t row : rows) {
      const std::size_t code = column[row];
      ++counts[code < CodedColumn::kNotKept ? code : code - shift][kinds[row]];
    }
    return counts;
  };
  pace(column.count());
  if (column.count() == 0) return CodeCounts(2);
  // For few rows, keeping the counts would take more room than the column does.
  const bool is_kept = rows.size() == reading.tested.size() && rows.size() > 8 * column.count();
  return is_kept ? memo.once(count, {position}) : count();
}

GroupSplit split_of(const std::array<int, 4>& counts) {
  return {counts[2] + counts[3], counts[0] + counts[1]};
}

}  // namespace

Indices assigned_rows(const Reading& reading, const std::vector<int>& clusters) {
  if (clusters.empty()) return reading.tested;
  Indices rows;
  std::vector<bool> seen(clusters.size());
  for (const std::uint32_t row : reading.tested) {
    if (clusters[row] == kNoLabel || seen[clusters[row]]) continue;
    seen[clusters[row]] = true;
    rows.push_back(row);
  }
  return rows;
}

std::vector<GroupSplit> splits_by_code(const Reading& reading, std::size_t position,
                                       const Indices& rows) {
  CodeCounts counts = count_codes(reading, position, rows);
  counts.erase(counts.end() - 2);
  std::vector<GroupSplit> splits(counts.size());
  std::transform(counts.begin(), counts.end(), splits.begin(), split_of);
  return splits;
}

std::vector<ValueGroup> value_groups(const Reading& reading, std::size_t position,
                                     const Indices& rows, const std::vector<float>& chances) {
  const CodedColumn& column = reading.coded(position);
  const CodeCounts counts = count_codes(reading, position, rows);
  int all_treated = 0;
  for (const auto& own : counts) all_treated += split_of(own).treated;
  std::vector<double> expected(column.count());
  for (std::size_t at = 0; !chances.empty() && at < rows.size(); ++at) {
    if (column[rows[at]] < CodedColumn::kNotKept) expected[column[rows[at]]] += chances[rows[at]];
  }
  std::vector<ValueGroup> groups;
  for (std::size_t code = 0; code < column.count(); ++code) {
    const GroupSplit split = split_of(counts[code]);
    if (split.size() == 0) continue;
    const double share = chances.empty() ? all_treated / static_cast<double>(rows.size())
                                         : expected[code] / split.size();
    groups.push_back({column.value(code), split, std::clamp(share, 1e-9, 1 - 1e-9),
                      counts[code][1] + counts[code][3]});
  }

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
  std::vector<bool> taken(reading.column_count());
  for (const std::size_t position : reading.selection.positions()) taken[position] = true;
  for (const std::size_t position : named.blocks) taken[position] = true;
  if (named.cluster) taken[*named.cluster] = true;
  if (named.weight) taken[*named.weight] = true;
  return taken;
}

}  // namespace arate::importing
