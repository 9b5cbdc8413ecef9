#pragma once

#include <vector>

namespace arate::lesson {

/// One of Lee's bounds in the lesson's trial.
struct Bound {
  /// The reporters that are trimmed, by their place in `units()`.
  std::vector<int> left_out;
  double treated_mean = 0;
  double control_mean = 0;
};

/// Each arm keeps as many reporters as there are control reporters, less the defiers among them.
Bound trimmed_bound(int defiers, bool upper);

}  // namespace arate::lesson
