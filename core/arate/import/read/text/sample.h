#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "arate/import/read/text/records.h"

namespace arate::importing {

struct SampleRow {
  int row = 0;
  std::size_t width = 0;
  std::size_t used_width = 0;
  bool starts_quoted = false;
  /// The first cells only, each shortened if long.
  std::vector<std::string> cells{};
};

/// The next rows that are not empty: enough of them to guess a file's layout from.
std::vector<SampleRow> sample_rows(Records records);

}  // namespace arate::importing
