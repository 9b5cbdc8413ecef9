#pragma once

#include <string_view>
#include <vector>

#include "arate/import/check/group_chances.h"

// Blocks with lotteries of their own and things that the arm causes, such as take-up, both go with
// the arm. They differ in the pattern of their groups' sizes and treated shares.
namespace arate::importing {

struct ValueGroup {
  std::string_view value;
  GroupSplit split;
  /// The share that the named design would treat.
  double expected = 0;
  /// Its units that have the outcome.
  int reporters = 0;
};

enum class Likeness { caused, unclear, blocks };

/// What a column is, given that its groups' treated shares differ beyond chance.
Likeness likeness_of(std::vector<ValueGroup> groups, std::string_view column_name, int blanks);

/// Whether groups that each lie in one arm are only a measurement that the arms differ in, or are
/// made from the arm and who reported.
bool is_made_by_arm(std::vector<ValueGroup> groups);

/// The logarithm of the chance of shares so far from those expected.
double log_chance_of_shares(const std::vector<ValueGroup>& groups);

}  // namespace arate::importing
