#pragma once

#include <limits>
#include <span>

namespace arate {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr double kEpsilon = std::numeric_limits<double>::epsilon();

inline double square(double value) {
  return value * value;
}

/// An arm's count, mean and sum of squared deviations, free of cancellation. Deviations are taken
/// from the first value, so a constant arm has a spread of exactly 0.
struct Moments {
  int count = 0;
  double origin = 0;
  /// The mean less the origin.
  double offset = 0;
  double spread = 0;

  void add(double value, int times = 1) {
    if (times == 0) return;
    if (count == 0) origin = value;
    const double deviation = value - origin - offset;
    const double step = deviation * times / (count + times);
    spread += deviation * step * count;
    offset += step;
    count += times;
  }

  double mean() const { return origin + offset; }
  double variance_of_mean() const { return spread / square(count); }
};

inline Moments moments_of(std::span<const double> values) {
  Moments moments;
  for (const double value : values) moments.add(value);
  return moments;
}

inline double mean_difference(const Moments& first, const Moments& second) {
  return (first.origin - second.origin) + (first.offset - second.offset);
}

}  // namespace arate
