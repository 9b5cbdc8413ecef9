#pragma once

#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace arate {

/// A factor.
struct Categories {
  std::vector<std::string> levels;
  /// For each row, an index of `levels`, from 0.
  std::vector<std::optional<int>> codes;
};

/// A column in memory, as a data frame holds it. Only an empty optional or a NaN is missing, so
/// "NA" and "" are values. Texts and categories are UTF-8, and are never read as numbers.
struct DataColumn {
  std::string name;
  std::variant<std::vector<std::optional<double>>, std::vector<std::optional<std::string>>,
               std::vector<std::optional<bool>>, Categories>
      values;
  /// What the column measures, as Stata's variable label says.
  std::string label{};
  /// For a column of numbers: what some of them stand for, as Stata's value labels say.
  std::map<double, std::string> value_labels{};
};

/// All have the same length. Messages number their rows from 1.
using DataColumns = std::vector<DataColumn>;

}  // namespace arate
