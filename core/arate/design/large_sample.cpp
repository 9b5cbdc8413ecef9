#include "arate/design/large_sample.h"

#include <algorithm>
#include <cmath>

#include "arate/estimators/imbens_manski.h"
#include "arate/stats/moments.h"
#include "arate/stats/student.h"

namespace arate::design {
namespace {

/// An error that was taken for rounding may have been real, so a difference must stand out from it.
double noise_of(const Estimate& estimate) {
  return std::max(estimate.error.value, estimate.rounding);
}

}  // namespace

BoundsInference::BoundsInference(const Estimate& lower, const Estimate& upper)
    : lower_(lower),
      upper_(upper),
      freedom_(std::min(lower.error.degrees_of_freedom, upper.error.degrees_of_freedom)) {
  if (upper.value > lower.value) {
    width_ = (upper.value - lower.value) / std::max(lower.error.value, upper.error.value);
  }
}

double BoundsInference::p_value(double null_effect, Alternative alternative) const {
  const auto standardized = [&](double difference, const Estimate& bound) {
    if (std::abs(difference) > bound.rounding + 1e-14 * std::abs(null_effect))
      return difference / noise_of(bound);
    return bound.error.value > 0 ? 0 : -kInfinity;
  };
  const double above = standardized(lower_.value - null_effect, lower_);
  const double below = standardized(null_effect - upper_.value, upper_);
  if (alternative == Alternative::greater) return student_tail(above, freedom_);
  if (alternative == Alternative::less) return student_tail(below, freedom_);
  const double distance = std::max(above, below);
  if (distance == -kInfinity) return 1;
  return std::min(1.0,
                  student_tail(distance, freedom_) + student_tail(distance + width_, freedom_));
}

std::array<double, 2> BoundsInference::interval(double alpha, Alternative alternative) const {
  const auto tail = [&](double t) { return student_tail(t, freedom_); };
  const auto one_sided = [&](double level) { return student_critical_value(level, freedom_); };
  const double critical = alternative == Alternative::two_sided
                              ? imbens_manski_critical_value(width_, alpha, tail, one_sided)
                              : one_sided(alpha);
  return {
      alternative == Alternative::less ? -kInfinity : lower_.value - critical * noise_of(lower_),
      alternative == Alternative::greater ? kInfinity : upper_.value + critical * noise_of(upper_)};
}

}  // namespace arate::design
