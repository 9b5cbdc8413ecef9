#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "arate/import/interpret/outcome.h"
#include "arate/import/values/loaded_columns.h"

namespace arate::importing {

/// What the user has said of outcome values: which are missing, and which stand for a number.
class UserCodes {
 public:
  explicit UserCodes(const ImportOptions& options);

  /// By the cell's text or label; and, given the column's decimal mark, by its value.
  bool is_missing(const Column& column, std::size_t index, std::optional<DecimalMark> mark) const;
  std::optional<double> number_for(const Column& column, std::size_t index) const;

 private:
  std::set<std::string> missing_;
  std::vector<double> missing_numbers_;
  std::map<std::string, double> numbers_;
};

/// Reads the cells at `indices`, which are words or have a number from the user, into
/// `outcome`, whose numeric cells have been read.
void read_text(const Column& column, const std::vector<std::uint32_t>& indices,
               const UserCodes& codes, Outcome& outcome, Messages& messages);

}  // namespace arate::importing
