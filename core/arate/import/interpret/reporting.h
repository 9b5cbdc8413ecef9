#pragma once

#include <optional>
#include <vector>

#include "arate/import/values/loaded_columns.h"

namespace arate::importing {

/// A column that says who reported an outcome, or who dropped out.
struct Flag {
  Column column;
  /// 1 means dropped out.
  bool dropped = false;
  /// The options that would read it the other way round.
  DataRemedy reversal{};
};

/// Checks a flag and its outcome against each other. `has_outcome` says which rows have an outcome
/// on entry, and which of those count on return.
void apply_reported(const Flag& flag, const Column& outcome, const std::vector<Role>& roles,
                    std::vector<bool>& has_outcome, Messages& messages);

/// Whether the row's unit reported, if its cell says.
std::optional<bool> says_reported(const Flag& flag, std::size_t index);

}  // namespace arate::importing
