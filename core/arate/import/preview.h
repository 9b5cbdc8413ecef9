#pragma once

#include <cstddef>
#include <optional>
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

/// For each column of numbers, the share of the units that would lack it as an outcome; over 20,000
/// units, of a sample. Call it last, since it reads every column as an outcome.
std::vector<std::optional<double>> missing_shares(Reading& reading);

}  // namespace arate::importing
