#pragma once

#include <vector>

#include "arate/planning/request.h"

namespace arate::planning {

/// How a standardized variable's mean depends on the value, within a Subpopulation.
struct Line {
  double level = 0;
  double slope = 0;
};

/// Some of an arm's reporters, whose values are normal, or all equal if `spread` is 0.
struct Subpopulation {
  /// Their share of the arm, dropouts included.
  double share = 0;
  double mean = 0;
  double spread = 0;
  Line baseline{};
  /// What the baseline leaves unexplained of the outcome. Clusters share some of it.
  Line residual{};
};

/// The reporters of an endless trial. The test caps the first arm's values, to allow for those who
/// report only there.
struct Population {
  std::vector<Subpopulation> capped;
  std::vector<Subpopulation> other;

  /// The same trial as the test sees it under the other direction.
  Population mirrored() const;
};

/// Values are outcomes less `slope` times the baseline, turned so that the effect is upward.
/// `effect` is its size, without a sign. The treated are the capped arm.
Population population_of(const Request& request, double effect, double slope);

/// Moments over an arm of a score that is 0 for dropouts.
struct Score {
  double mean = 0;
  double square = 0;
  double with_baseline = 0;
  double with_residual = 0;
};

/// What the tests add up at one cut c.
struct Cut {
  double value = 0;
  /// min(v - c, 0) in each arm, and v - c in the other arm.
  Score capped{};
  Score other_capped{};
  Score other{};
  /// The shares of each arm that report a value of at most c.
  double capped_below = 0;
  double other_below = 0;

  /// At its largest, this is Lee's lower bound times the share of always-reporters.
  double lead() const { return capped.mean - other.mean; }
};

/// In rising order: each value that occurs, or a fine grid over normal values.
std::vector<Cut> cuts_of(const Population& population);

}  // namespace arate::planning
