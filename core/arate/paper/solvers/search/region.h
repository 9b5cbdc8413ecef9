#pragma once

#include "arate/paper/solvers/set_box.h"

namespace arate::paper {

/// The reporter sets of a box whose sum is in a range.
struct Region {
  const SetBox& box;
  SumRange sums;
  /// A reporter set of the box whose observed statistic is near the least.
  const ReporterSet& anchor;
  /// No reporter set's observed statistic has a lower threshold than this.
  double threshold = 0;
  /// The threshold at the end of the range where it is highest; it only guides the branching.
  double far_threshold = 0;
  /// The least observed statistic, from which the threshold was taken, and the largest variance of
  /// an observed difference. With them, a toll holds each draw to each reporter set's own
  /// threshold.
  double least_statistic = 0;
  double largest_variance = kInfinity;
};

}  // namespace arate::paper
