#pragma once

#include <memory>
#include <string>
#include <vector>

#include "arate/import/reading.h"

namespace arate::importing {

/// What the outcome may have been at an earlier time: in long data that time's rows, and else
/// another column of numbers.
struct Earlier {
  /// Such as `at "Week 8"` or `in column "score_8"`.
  std::string place;
  /// NaN where there is none.
  std::vector<double> values;
};

/// One outcome's reporters, or an even sample of a large file's. Each list has an entry for each.
struct History {
  std::vector<double> outcomes;
  std::vector<Earlier> earlier;

  /// The other cells of the row that holds the outcome.
  struct Cells {
    const ColumnInfo* info;
    const CodedColumn* column;
  };
  std::vector<Cells> others;
  std::vector<std::size_t> rows_in_others;
  /// What `others` refers to, for long data.
  std::unique_ptr<CodedColumns> own;
};

History history_of(const Reading& reading, std::size_t outcome);

/// Whether a time of long data is before the outcome's: by its label, or else by the file's order.
bool is_before_outcome(const Shape& shape, std::uint32_t time);

/// The step that takes an even sample from so many units.
std::size_t sampling_step(std::size_t units);

}  // namespace arate::importing
