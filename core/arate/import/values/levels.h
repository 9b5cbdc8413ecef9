#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "arate/import/values/numbering.h"

namespace arate::importing {

/// One distinct value of a column.
struct Level {
  /// As first spelled in the file.
  std::string value;
  /// Stata's label, or else the value.
  std::string label;
  RowTally rows{};
  /// The first other spelling that was read as the same value.
  std::string other_spelling{};
};

/// Collects a column's distinct values, regardless of case, spaces and the spelling of numbers.
class Levels {
 public:
  static constexpr std::size_t kMost = 200;

  /// Returns the index of the value's level; or nothing, for a new value when there are kMost
  /// already and it is not `wanted`.
  std::optional<std::size_t> add(std::string_view value, std::string_view label, int row,
                                 bool wanted = false);

  const std::vector<Level>& all() const { return levels_; }

 private:
  std::vector<Level> levels_;
  Numbering keys_;
  Numbering spellings_;
  std::vector<std::uint32_t> level_of_spelling_;
};

/// For a column whose values an option names. It is a problem if it is `literal`, and has two that
/// would be one level.
void refuse_alike_values(const Column& column, const std::string& option, Messages& messages);

/// `"a" (3 rows) and "b" (row 7)`; or the first few, and that there are more.
std::string describe(const std::vector<Level>& levels);

}  // namespace arate::importing
