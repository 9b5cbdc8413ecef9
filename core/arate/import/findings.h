#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "arate/import/import.h"

namespace arate::importing {

/// The rows where something was seen: how many, and the first few.
class RowTally {
 public:
  void add(int row);
  std::size_t count() const { return count_; }
  bool empty() const { return count_ == 0; }
  const std::vector<int>& first_rows() const { return first_rows_; }
  /// "row 4", "rows 4 and 9" or "rows 4, 9, 12 and 40 more".
  std::string describe() const;

 private:
  std::size_t count_ = 0;
  std::vector<int> first_rows_;
};

/// All that a reading of a file has to tell the user.
struct Findings {
  std::vector<ImportError> problems;
  std::vector<std::string> warnings;
  std::vector<std::string> notes;
  /// The notes that every export must carry.
  std::vector<std::string> steps;
  /// What is wrong with the first faulty cells, by row number and column index.
  std::map<std::pair<int, std::size_t>, std::string> flags;

  void add_problem(const std::string& message, std::vector<std::string> options = {});
  /// Adds it to the notes too.
  void add_step(const std::string& sentence);
  void flag(const RowTally& rows, std::size_t column, const std::string& fault);
};

}  // namespace arate::importing
