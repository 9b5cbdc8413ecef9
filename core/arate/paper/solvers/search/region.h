#pragma once

#include "arate/paper/solvers/table_box.h"

namespace arate {

/// The tables of a box whose sum is in a range.
struct Region {
  const TableBox& box;
  SumRange sums;
  /// A table of the box whose observed statistic is near the least.
  const Table& anchor;
  /// No table's observed statistic has a lower threshold than this.
  double threshold = 0;
  /// The threshold at the end of the range where it is highest; it only guides the branching.
  double far_threshold = 0;
  /// The least observed statistic, from which the threshold was taken, and the largest variance of
  /// an observed difference. With them, a toll holds each draw to each table's own threshold.
  double least_statistic = 0;
  double largest_variance = kInfinity;
};

}  // namespace arate
