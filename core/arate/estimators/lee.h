#pragma once

#include <optional>

#include "arate/trial.h"

namespace arate {

struct Range {
  double lower = 0;
  double upper = 0;

  bool holds(double value) const { return lower <= value && value <= upper; }
};

/// Lee's (2009) bounds on the average effect on always-reporters.
struct LeeBounds {
  Range bounds{};
  /// The arm that reports more is trimmed, by this share of its reporters.
  bool trims_treated = true;
  double trimmed_share = 0;
  /// Lee's analytic standard errors of the two bounds, and Imbens and Manski's (2004) interval for
  /// the effect. Empty unless each arm has two reporters.
  std::optional<Range> standard_errors{};
  std::optional<Range> interval{};
};

/// For one lottery, with Lee's own errors; `large_sample_part` gives them under a design.
/// Empty when an arm has no reporters. The interval has level 1 - alpha.
std::optional<LeeBounds> lee_bounds(const Trial& trial, double alpha);

}  // namespace arate
