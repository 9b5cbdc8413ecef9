#pragma once

#include <vector>

#include "arate/planning/request.h"

namespace arate::planning {

/// How a standardized variable's mean depends on the value, within a Part.
struct Line {
  double level = 0;
  double slope = 0;
};

/// Some of an arm's reporters, whose values are normal, or all equal if `spread` is 0.
struct Part {
  /// Their share of the arm, dropouts included.
  double share = 0;
  double mean = 0;
  double spread = 0;
  Line baseline{};
  /// What the baseline leaves unexplained of the outcome. Clusters share a part of it.
  Line residual{};
};

/// The reporters of an endless trial. The test caps the first arm's values, to allow for those who
/// report only there.
struct Population {
  std::vector<Part> capped;
  std::vector<Part> other;

  /// The same trial as the test sees it under the other direction.
  Population mirrored() const;
};

/// Values are outcomes less `slope` times the baseline, turned so that the effect is upward.
/// `effect` is its size, without a sign. The treated are the capped arm.
Population population_of(const Request& request, double effect, double slope);

}  // namespace arate::planning
