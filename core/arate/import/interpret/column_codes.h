#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "arate/import/values/loaded_columns.h"

namespace arate::importing {

/// What the user has said of a column's values: which are missing, and which stand for a number.
class UserCodes {
 public:
  void add_missing(const std::string& code, bool own);
  /// Throws ImportError unless the text has one finite number. A column's own overrides the other.
  void add_level(const std::string& text, double number, bool own);

  /// By the cell's text or label; and, given the column's decimal mark, by its value.
  bool is_missing(const Column& column, std::size_t index, std::optional<DecimalMark> mark) const {
    return !missing_.empty() && !codes_in(column, index, mark).empty();
  }
  std::optional<double> number_for(const Column& column, std::size_t index) const {
    return numbers_.empty() ? std::nullopt : find_number(column, index);
  }
  /// Without those for all the outcomes.
  UserCodes only_own() const;

  struct Code {
    std::string text;
    /// It was named for this column, and not for all the outcomes.
    bool own = false;
    std::string folded{};
    std::optional<double> number{};
  };
  const std::vector<Code>& missing() const { return missing_; }
  /// Those of them that the cell has.
  std::vector<const Code*> codes_in(const Column& column, std::size_t index,
                                    std::optional<DecimalMark> mark) const;

 private:
  std::optional<double> find_number(const Column& column, std::size_t index) const;

  std::vector<Code> missing_;
  /// By `level_key`: the number, and whether it is the column's own.
  std::map<std::string, std::pair<double, bool>> numbers_;
};

/// The options' missing codes and text levels, by column.
class ColumnCodes {
 public:
  ColumnCodes(const ImportOptions& options, const std::vector<ColumnInfo>& columns,
              Messages& messages);

  /// For an outcome or a baseline: its own, and those for all the outcomes.
  const UserCodes& of_outcome(std::size_t position) const;
  /// A covariate, with its own codes blank and its own levels as numbers.
  Column recoded(const Column& column, std::optional<DecimalMark> mark, Messages& messages) const;
  /// Warns of the columns that have codes, but are not among those that are `read` with them.
  void warn_of_unused(const std::vector<std::size_t>& read, Messages& messages) const;

 private:
  void add_own(const std::string& item, const std::string& option, Messages& messages);

  const std::vector<ColumnInfo>& columns_;
  UserCodes shared_;
  std::map<std::size_t, UserCodes> own_;
  std::set<std::size_t> named_;
};

}  // namespace arate::importing
