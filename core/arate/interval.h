#pragma once

#include <optional>

#include "arate/monitor.h"

namespace arate {

enum class Side { lower, upper };

/// One end of the confidence interval.
struct IntervalEnd {
  /// Every null beyond this value is rejected. May be infinite; meaningless when `empty`.
  double value = 0;
  /// The outermost null found not to be rejected, so the true end lies between it and `value`.
  /// Empty when none was found.
  std::optional<double> inside{};
  /// Every null is rejected, or the data contradict the direction.
  bool empty = false;
  /// Other than `finished` when the end is further out than more work might put it.
  Ending ending = Ending::finished;
};

/// The smallest interval, rounded outward, that holds every null that is not rejected.
struct Interval {
  IntervalEnd lower{};
  IntervalEnd upper{};

  bool empty() const { return lower.empty || upper.empty; }
};

}  // namespace arate
