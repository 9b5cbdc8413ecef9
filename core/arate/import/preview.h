#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "arate/import/reading.h"

namespace arate::importing {

/// `read_as` and `problem` are empty when there is nothing to say.
struct PreviewCell {
  std::string text;
  std::string read_as;
  std::string problem;
};

struct PreviewRow {
  int row = 0;
  std::vector<PreviewCell> cells;
};

/// The first rows and those with a flagged cell, in the chosen columns and then the first others.
struct Preview {
  std::vector<std::size_t> positions;
  std::vector<PreviewRow> rows;
};

Preview preview_of(Reading& reading);

/// For each column, its first few distinct values or their labels.
std::vector<std::vector<std::string>> example_values(Dataset& dataset);

}  // namespace arate::importing
