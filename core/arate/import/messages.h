#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "arate/import/import.h"

namespace arate::importing {

/// "row 4". A row of the roster has a negative number, and is "roster row 4".
std::string row_name(int row);

/// The rows where something was seen: how many, and the first few.
class RowTally {
 public:
  void add(int row) {
    if (++count_ <= kRowsKept) first_rows_.push_back(row);
  }
  std::size_t count() const { return count_; }
  bool empty() const { return count_ == 0; }
  const std::vector<int>& first_rows() const { return first_rows_; }
  /// "row 4", "rows 4 and 9" or "rows 4, 9, 12 and 40 more".
  std::string describe() const;

 private:
  static constexpr std::size_t kRowsKept = 10;

  std::size_t count_ = 0;
  std::vector<int> first_rows_;
};

/// One of `ImportedData::steps`, with its counts.
struct ImportStep {
  std::string kind;
  int before = 0;
  int after = 0;
  int count = 0;
  std::string text{};
};

/// The positions of the columns by which a file looks like long data.
struct LikelyLong {
  std::size_t id = 0;
  std::size_t time = 0;
};

/// All that a reading of a file has to tell the user.
struct Messages {
  std::vector<ImportError> problems;
  std::vector<std::string> warnings;
  std::vector<std::string> notes;
  /// The notes that every export must carry.
  std::vector<ImportStep> steps;
  std::vector<DataDoubt> doubts;
  std::vector<DataOffer> offers;
  /// Columns that look like blocks or clusters, and columns that only may be.
  std::vector<DesignDoubt> design_doubts;
  std::vector<DesignDoubt> questions;
  /// Set if the file looks like long data, and is not read as such.
  std::optional<LikelyLong> likely_long;
  bool may_lack_dropouts = false;
  /// How many units the steps have left.
  int units = 0;
  /// The missing codes that some value has matched.
  std::set<std::string> matched_codes;
  /// What is wrong with the first faulty cells, by row number and column index.
  std::map<std::pair<int, std::size_t>, std::string> flags;

  void add_problem(const std::string& message, std::vector<std::string> options = {});
  /// Adds its text to the warnings too.
  void add_doubt(DataDoubt doubt);
  /// A doubt of the kind "file", which no option mends.
  void add_doubt(std::string brief, std::string warning);
  /// Asks whether a column holds blocks. Where nobody can be asked, it is a warning and no doubt.
  void add_question(std::string column, std::string evidence);
  /// Adds it to the notes too.
  void add_step(ImportStep step);
  /// A step that leaves out some of the units that the steps so far have left, or changes values.
  void add_step_on_units(std::string kind, int left_out, std::string text);
  void add_step_on_values(std::string kind, int values, std::string text);
  /// Adds the other's problems, warnings, doubts, offers, notes and flags.
  void append(const Messages& more);
  /// All the problems as one, so that the user need not find them one run at a time.
  ImportError error() const;
  void flag(const RowTally& rows, std::size_t column, const std::string& fault);
};

}  // namespace arate::importing
