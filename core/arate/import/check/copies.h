#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "arate/import/check/group_chances.h"
#include "arate/import/reading.h"

// Copies of one trial, stacked in one file. They are split between the arms exactly alike, as
// blocks can be; but they hold the same values too, as blocks do not.
namespace arate::importing {

/// A column whose groups, or all but one of them, have just the same numbers in each arm.
struct Stack {
  std::size_t position = 0;
  /// For each row, its group; -1 if it is left out.
  std::vector<std::int16_t> group_of_row{};
  /// For each group: its value, which is empty for the blanks, and its units.
  std::vector<std::string_view> values{};
  std::vector<GroupSplit> splits{};

  bool all_alike() const;
};

/// The first few such columns, of those that have no role but that of blocks.
std::vector<Stack> stacks_in(const Reading& reading);

/// A row's value as a hash, or nothing if it has none.
using RowHash = std::function<std::optional<std::uint64_t>(std::size_t row)>;
RowHash hash_of_outcome(const Outcome& outcome);

/// For each bucket of (arm, value), its count in each group.
std::vector<std::vector<int>> count_by_bucket(const Stack& stack, const std::vector<Role>& roles,
                                              const RowHash& hash);

/// Whether the groups hold the same values in each arm, far beyond chance.
bool hold_same_values(const std::vector<std::vector<int>>& buckets);

}  // namespace arate::importing
