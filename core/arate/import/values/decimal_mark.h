#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "arate/import/values/loaded_columns.h"

namespace arate::importing {

/// Whether a file's values like 1.234 can be taken to have a decimal point without asking.
/// That is so in a comma-separated file unless its first rows have decimal commas and no decimal
/// points, and in other files only if they have decimal points and no decimal commas.
bool points_are_decimal(Dataset& dataset, const FileFormat& format);

/// How a file writes its numbers.
struct NumberStyle {
  /// As the user has stated it.
  std::optional<DecimalMark> decimal;
  /// What `points_are_decimal` says of the file.
  bool trust_points = false;

  /// Whether the column's mark must be found from its cells.
  bool leaves_open(const ColumnInfo& column) const {
    return !column.numeric && !column.literal && !decimal;
  }
};

struct MarkDecision {
  /// Empty when no value has a mark, or when the user has to be asked.
  std::optional<DecimalMark> mark;
  bool needs_answer = false;
};

/// A column's one decimal mark: the stated one, or else that of most cells at `indices`.
MarkDecision decide_mark(const Column& column, const std::vector<std::uint32_t>& indices,
                         const NumberStyle& style, Messages& messages);

}  // namespace arate::importing
