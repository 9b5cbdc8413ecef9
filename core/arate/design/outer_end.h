#pragma once

#include <optional>

#include "arate/design/ranking.h"

namespace arate::design {

/// Where to look for one end of the nulls that the exact part keeps.
struct EndRequest {
  /// Its side is `greater` for the lower end, whose nulls are rejected in favour of a greater
  /// effect. Its null is always tried, so that the interval cannot leave it out if it is kept.
  Hypothesis tested{};
  /// A null is kept when a direction's one-sided p-value is above this.
  double level = 0;
  /// An end that the interval reaches anyway. Only nulls beyond it are tried.
  double anchor = 0;
  /// Roughly the estimate's standard error; may be 0.
  double error = 0;
};

struct OuterEnd {
  /// This null was rejected, as was every null tried beyond it. May be infinite.
  double rejected = 0;
  /// The outermost null that was found to be kept.
  std::optional<double> kept{};
};

/// Steps in from far outside until a null is kept, and then narrows the last step. If `go_on` stops
/// it, the end is what has been shown by then.
OuterEnd find_outer_end(Ranker& ranker, const EndRequest& request, const Pace& go_on);

}  // namespace arate::design
