#include "arate/import/check/copies.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <numeric>

#include "arate/import/check/splits.h"
#include "arate/ordered_by.h"
#include "arate/stats/moments.h"

namespace arate::importing {
namespace {

std::optional<Stack> stack_at(std::size_t position, const Reading& reading, const Indices& rows) {
  const CodedColumn& column = reading.coded(position);
  const std::vector<GroupSplit> by_code = splits_by_code(reading, position, rows);
  Stack stack{position};
  std::vector<std::int16_t> group_of_code(by_code.size());
  for (std::size_t code = 0; code < by_code.size(); ++code) {
    if (by_code[code].size() == 0) continue;
    group_of_code[code] = static_cast<std::int16_t>(stack.splits.size());
    stack.splits.push_back(by_code[code]);
    stack.values.push_back(code < column.count() ? column.value(code) : "");
  }
  if (stack.splits.size() < 2) return std::nullopt;
  const GroupSplit smallest =
      *std::min_element(stack.splits.begin(), stack.splits.end(), ordered_by(&GroupSplit::size));
  const auto alike =
      static_cast<std::size_t>(std::count(stack.splits.begin(), stack.splits.end(), smallest));
  if (alike < std::max<std::size_t>(2, stack.splits.size() - 1) || smallest.size() < 4)
    return std::nullopt;
  stack.group_of_row.assign(reading.rows.size(), -1);
  for (const std::size_t row : rows)
    stack.group_of_row[row] = group_of_code[std::min<std::size_t>(column[row], column.count())];
  return stack;
}

int total_of(const std::vector<int>& counts) {
  return std::accumulate(counts.begin(), counts.end(), 0);
}

/// Blocks are alike across a second factor by design, but are then split evenly between the arms
/// too. A unit's own values are not.
bool is_split_by_chance(const std::vector<std::vector<int>>& buckets) {
  std::vector<GroupSplit> values;
  GroupSplit all;
  for (std::size_t bucket = 0; bucket < buckets.size(); bucket += 2) {
    const GroupSplit split{total_of(buckets[bucket + 1]), total_of(buckets[bucket])};
    all = {all.treated + split.treated, all.control + split.control};
    if (split.size() > 0) values.push_back(split);
  }
  const double share = static_cast<double>(all.treated) / all.size();
  double pearson = 0;
  for (const GroupSplit& split : values)
    pearson += square(split.treated - share * split.size()) / (share * (1 - share) * split.size());
  return pearson > 0.5 * static_cast<double>(values.size());
}

}  // namespace

bool Stack::all_alike() const {
  return std::all_of(splits.begin(), splits.end(),
                     [&](GroupSplit split) { return split == splits[0]; });
}

std::vector<Stack> stacks_in(const Reading& reading) {
  constexpr std::size_t kMostCopies = 200;
  constexpr std::size_t kMostStacks = 4;
  const Indices& rows = reading.tested;
  std::vector<bool> skipped = columns_with_a_role(reading);
  for (const std::size_t position : reading.design.columns.blocks) skipped[position] = false;
  std::vector<Stack> stacks;
  for (std::size_t position = 0; position < skipped.size(); ++position) {
    if (skipped[position] || reading.coded(position).count() > kMostCopies + 1) continue;
    if (auto stack = stack_at(position, reading, rows)) stacks.push_back(std::move(*stack));
    if (stacks.size() == kMostStacks) break;
  }
  return stacks;
}

RowHash hash_of_outcome(const Outcome& outcome) {
  return [&outcome](std::size_t row) -> std::optional<std::uint64_t> {
    if (std::isnan(outcome.values[row])) return std::nullopt;
    std::uint64_t bits = 0;
    std::memcpy(&bits, &outcome.values[row], sizeof bits);
    return bits ^ bits >> 32;
  };
}

// Copies have the same counts in any bucket, so a fixed number of them serves a file of any size.
std::vector<std::vector<int>> count_by_bucket(const Stack& stack, const std::vector<Role>& roles,
                                              const RowHash& hash) {
  constexpr int kBits = 10;
  pace(roles.size() / 2);
  std::vector<std::vector<int>> buckets(2 << kBits);
  for (std::size_t row = 0; row < roles.size(); ++row) {
    const auto value = stack.group_of_row[row] < 0 ? std::nullopt : hash(row);
    if (!value) continue;
    const std::size_t bucket = *value * 0x9e3779b97f4a7c15 >> (64 - kBits);
    std::vector<int>& counts = buckets[2 * bucket + (roles[row] == Role::treated ? 1 : 0)];
    counts.resize(stack.splits.size());
    ++counts[stack.group_of_row[row]];
  }
  return buckets;
}

// The lower tail of Pearson's statistic, by Chernoff's bound.
bool hold_same_values(const std::vector<std::vector<int>>& buckets) {
  Moments totals;
  for (const std::vector<int>& counts : buckets) {
    if (!counts.empty()) totals.add(total_of(counts));
  }
  double pearson = 0;
  double freedom = 0;
  double least_each = kInfinity;
  for (const std::vector<int>& counts : buckets) {
    const auto groups = static_cast<double>(counts.size());
    const double total = total_of(counts);
    // Imputed values scatter thinly, and would drown the ones that were copied.
    if (counts.empty() || total < std::max(groups, 0.75 * totals.mean())) continue;
    for (const int count : counts) pearson += square(count - total / groups) * groups / total;
    freedom += groups - 1;
    least_each = std::min(least_each, total / groups);
  }
  if (pearson >= 0.7 * freedom || !is_split_by_chance(buckets)) return false;
  // Small counts tie exactly far more often than the chi-squared distribution allows.
  const double ratio = std::max(pearson / freedom, 0.12 / least_each);
  return freedom / 2 * (1 - ratio + std::log(ratio)) < std::log(1e-5);
}

}  // namespace arate::importing
