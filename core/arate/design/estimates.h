#pragma once

#include <optional>

#include "arate/design/standard_error.h"

namespace arate::design {

struct Estimate {
  double value = 0;
  StandardError error{};
  /// A difference from it, or an error, that is no larger than this is only rounding.
  double rounding = 0;
};

/// Lee's bounds and the naive difference, weighted and adjusted as the design asks.
struct Estimates {
  Estimate lower;
  Estimate upper;
  Estimate naive;
  bool trims_treated = true;
  double trimmed_share = 0;
  /// The multiple of the baseline that was taken from each outcome.
  double baseline_slope = 0;
};

/// Empty when adjusting leaves an arm's reporters no weight.
std::optional<Estimates> estimate(const Layout& layout);

}  // namespace arate::design
