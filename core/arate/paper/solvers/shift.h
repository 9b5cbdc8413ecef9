#pragma once

// Ranges of nulls. Changing the null moves every candidate by one amount, the shift, and the bounds
// take it as one more variable. All that they need to know of it is here; docs/proofs/bounds.md
// has the proofs.

#include <algorithm>
#include <cmath>

#include "arate/paper/solvers/rounding.h"

namespace arate::paper {

/// How an assignment's difference in means and its variance change when every kept candidate rises
/// by h: difference + slope * h, and variance + 2 * covariance * h + curvature * h².
struct ShiftResponse {
  double slope = 0;
  double covariance = 0;
  double curvature = 0;

  /// Adds an arm of `size` units with this mean, of which `moved`, summing to `moved_sum`, rise.
  /// `sign` is 1 for the trimmed arm and -1 for the other; `error` bounds the rounding of the sums.
  void add_arm(double sign, double size, double mean, double moved, double moved_sum,
               double error) {
    slope += sign * moved / size;
    if (moved == 0 || moved == size) return;
    covariance += (moved_sum - moved * mean - error) / square(size);
    curvature += moved * (size - moved) / (size * square(size));
  }
};

/// The shifts h from 0 to `room` that a problem covers. With any room, a reporter set's "observed
/// statistic" is its least over the shifts, and an assignment "reaches" a threshold if it does so
/// at some shift. A set's "p-value" is then only an upper bound on its p-values over the range.
struct Shifts {
  /// 0 for a single null; may be infinite.
  double room = 0;

  bool is_range() const { return room > 0; }

  /// How near to 0 a shift can bring the observed difference in means; keeps its sign.
  double least_difference(double difference) const {
    return difference >= 0 ? difference : std::min(0.0, difference + room);
  }

  /// The most that a shift adds to a quantity that grows at this rate.
  double gain(double rate) const { return rate > 0 ? rate * room : 0; }

  /// Whether t² may reach `need` at some shift, with a difference of sign `sign`. Rounding errs
  /// toward true.
  bool may_reach(const ShiftResponse& response, double sign, double difference, double variance,
                 double need) const {
    const double start = sign * difference;
    const double rate = sign * response.slope;
    if (start + gain(rate) < 0) return false;
    // difference² - need * variance is a * h² + 2 * b * h + c.
    constexpr double kShrink = 1 - 1e-12;
    const double scale = std::min(need, kLargestNeed) * kShrink;
    const double a = square(rate) - scale * response.curvature * kShrink;
    const double b = start * rate - scale * response.covariance;
    const double c = square(start) - scale * variance * kShrink;
    if (c >= 0) return true;
    if (a >= 0 && room == kInfinity) return a > 0 || b > 0;
    const double h = a >= 0 ? room : std::clamp(-b / a, 0.0, room);
    return (a * h + 2 * b) * h + c >= 0;
  }

  /// The same for either sign, when the difference is known to within `error`.
  bool may_reach_either_way(const ShiftResponse& response, double difference, double error,
                            double variance, double need) const {
    return may_reach(response, 1, difference + error, variance, need) ||
           may_reach(response, -1, difference - error, variance, need);
  }
};

}  // namespace arate::paper
