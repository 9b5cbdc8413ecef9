#pragma once

#include <string>
#include <vector>

#include "arate/import/values/loaded_columns.h"

namespace arate::importing {

/// Equal for two spellings of one group's label: "North" and "north", or 007, 7 and 7.0. Unlike
/// `level_key`, it keeps 1.1 apart from 1.10, and long numbers apart from each other; and in a
/// `literal` column, any two texts.
std::string label_key(const ColumnInfo& column, std::string_view text);

constexpr int kNoLabel = -1;

/// A column read as the names of groups.
struct Labels {
  /// For each row, its label's place in `keys`; kNoLabel where it is blank or the row is left out.
  std::vector<int> of_row;
  std::vector<std::string> keys;
  RowTally blanks;
  /// What to call each: the file's label for it, or else the least of its spellings.
  std::vector<std::string> names{};
};

/// Notes in `messages` when two spellings are read as one label.
Labels read_labels(const Column& column, const std::vector<Role>& roles, Messages& messages);

/// The same labels in the order of their keys, which the order of the rows does not affect.
Labels sorted(const Labels& labels);

/// Warns of a label that one row alone has, and that is a commoner one but for a stray character or
/// some markup. Read as it is, it would make a group of its own.
void warn_of_garbled_label(const Column& column, const Labels& labels, Messages& messages);

}  // namespace arate::importing
