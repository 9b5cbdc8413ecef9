#pragma once

#include <algorithm>
#include <cmath>

#include "arate/stats/moments.h"

namespace arate {

/// Thresholds are capped at this in bounds, which only loosens them and keeps products finite.
constexpr double kLargestNeed = 1e16;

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

  /// Whether t² may reach `need`, with a difference of sign `sign`, for some h in [0, room].
  /// Rounding errs toward true.
  bool may_reach(double sign, double difference, double variance, double need, double room) const {
    const double start = sign * difference;
    const double rate = sign * slope;
    if (start < 0 && (rate <= 0 || start + rate * room < 0)) return false;
    // difference² - need * variance is a * h² + 2 * b * h + c.
    constexpr double kShrink = 1 - 1e-12;
    const double scale = std::min(need, kLargestNeed) * kShrink;
    const double a = square(rate) - scale * curvature * kShrink;
    const double b = start * rate - scale * covariance;
    const double c = square(start) - scale * variance * kShrink;
    if (c >= 0) return true;
    if (a >= 0 && room == kInfinity) return a > 0 || b > 0;
    const double h = a >= 0 ? room : std::clamp(-b / a, 0.0, room);
    return (a * h + 2 * b) * h + c >= 0;
  }
};

}  // namespace arate
