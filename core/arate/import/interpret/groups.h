#pragma once

#include <optional>
#include <string>
#include <vector>

#include "arate/import/interpret/arms.h"

namespace arate::importing {

/// A number for each row's block and cluster; meaningless for a row that is left out.
struct Groups {
  /// Each is empty when no such column is named.
  std::vector<int> blocks;
  std::vector<int> clusters;
  /// Such as "19 blocks of 12 to 60 units".
  std::string description;
  int one_arm_block_rows = 0;
};

/// Crosses the block columns, checks the clusters, and leaves out blocks that have one arm only.
/// Needs the arms to be known.
Groups read_groups(const std::vector<Column>& blocks, const std::optional<Column>& cluster,
                   std::vector<Role>& roles, Messages& messages);

}  // namespace arate::importing
