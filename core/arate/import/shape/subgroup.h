#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "arate/import/values/decimal_mark.h"

namespace arate::importing {

/// What the filters made of a dataset.
struct Subgroup {
  /// False if a problem kept them from being applied.
  bool complete = true;
  /// The units that they were given.
  int units = 0;
  /// The columns that they read.
  std::vector<std::size_t> columns;
  /// Those whose blanks the user has yet to explain.
  std::vector<std::string> unexplained_blanks;
  /// The dataset that they were applied to, and which of its rows they kept. Null without filters.
  Dataset* before = nullptr;
  Indices kept;
  /// How many units they left out, by the text of the treatment's cell.
  std::map<std::string, int, std::less<>> left_out_by_arm;
  /// The column whose every value is a subgroup.
  std::optional<std::size_t> by;
};

/// The rows that pass `options.where`: all its conditions, but any of several with = on one column.
/// After a problem, the dataset is returned as it is. `memo` is the dataset's own.
std::shared_ptr<Dataset> keep_subgroup(std::shared_ptr<Dataset> dataset,
                                       const ImportOptions& options, const NumberStyle& style,
                                       std::optional<std::size_t> treatment, Memo& memo,
                                       Subgroup& subgroup, Messages& messages);

}  // namespace arate::importing
