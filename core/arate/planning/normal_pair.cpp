#include "arate/planning/normal_pair.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "arate/stats/bisect.h"
#include "arate/stats/normal.h"

namespace arate::planning {

// Sheppard's integral over the angle whose sine is the correlation.
double normal_pair_cdf(double x, double y, double correlation) {
  constexpr int kSteps = 32;
  const double step = std::asin(std::clamp(correlation, -1.0, 1.0)) / kSteps;
  double sum = 0;
  for (int index = 0; index < kSteps; ++index) {
    const double sine = std::sin((index + 0.5) * step);
    sum += std::exp(-(x * x + y * y - 2 * x * y * sine) / (2 * (1 - sine * sine)));
  }
  return std::clamp(normal_cdf(x) * normal_cdf(y) + sum * step / (2 * std::numbers::pi), 0.0, 1.0);
}

double latent_correlation(double rate, double correlation) {
  if (correlation == 0) return 0;
  constexpr int kParts = 100'000;
  const double cut = normal_quantile(rate);
  const double both = rate * (rate + correlation * (1 - rate));
  const auto reaches = [&](int parts) {
    return normal_pair_cdf(cut, cut, static_cast<double>(parts) / kParts) >= both;
  };
  return static_cast<double>(first_true(0, kParts, reaches)) / kParts;
}

}  // namespace arate::planning
