#pragma once

#include <vector>

#include "arate/planning/population.h"

namespace arate::planning {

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
