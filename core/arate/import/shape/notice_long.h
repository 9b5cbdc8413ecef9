#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "arate/import/read/dataset.h"

namespace arate::importing {

struct LikelyLong {
  std::size_t id = 0;
  std::size_t time = 0;
};

/// Looks for the mark of long data, whatever the columns are called: rows that share a value of one
/// column share their arm, yet never share a value of a second column, far beyond chance.
/// Neither column is among the `outcomes`.
std::optional<LikelyLong> notice_long_data(Dataset& dataset, std::optional<std::size_t> treatment,
                                           const std::vector<std::size_t>& outcomes);

}  // namespace arate::importing
