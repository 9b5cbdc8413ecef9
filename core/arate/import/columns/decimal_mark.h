#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "arate/import/columns/cells.h"

namespace arate::importing {

/// Whether a file's values like 1.234 can be taken to have a decimal point without asking.
/// That is so in a comma-separated file unless its first rows have decimal commas and no decimal
/// points, and in other files only if they have decimal points and no decimal commas.
bool points_are_decimal(Dataset& dataset, const FileFormat& format);

struct MarkDecision {
  /// Empty when no value has a mark, or when the user has to be asked.
  std::optional<DecimalMark> mark;
  bool needs_answer = false;
};

/// Decides a column's one decimal mark from the cells at `indices`. Where they disagree, it is
/// the mark of most.
MarkDecision decide_mark(const Column& column, const std::vector<std::uint32_t>& indices,
                         bool trust_points, Messages& messages);

}  // namespace arate::importing
