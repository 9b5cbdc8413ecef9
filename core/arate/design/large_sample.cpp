#include "arate/design/large_sample.h"

#include <algorithm>
#include <cmath>

#include "arate/stats/moments.h"
#include "arate/stats/student.h"

namespace arate::design {

BoundsInference::BoundsInference(const Estimate& lower, const Estimate& upper, double rounding)
    : lower_(lower),
      upper_(upper),
      rounding_(rounding),
      freedom_(std::min(lower.error.degrees_of_freedom, upper.error.degrees_of_freedom)) {
  if (upper.value > lower.value) {
    width_ = (upper.value - lower.value) / std::max(lower.error.value, upper.error.value);
  }
}

double BoundsInference::p_value(double null_effect, Alternative alternative) const {
  const auto standardized = [&](double difference, double error) {
    if (std::abs(difference) > rounding_ + 1e-14 * std::abs(null_effect)) return difference / error;
    return error > 0 ? 0 : -kInfinity;
  };
  const double above = standardized(lower_.value - null_effect, lower_.error.value);
  const double below = standardized(null_effect - upper_.value, upper_.error.value);
  if (alternative == Alternative::greater) return student_tail(above, freedom_);
  if (alternative == Alternative::less) return student_tail(below, freedom_);
  const double distance = std::max(above, below);
  if (distance == -kInfinity) return 1;
  return std::min(1.0,
                  student_tail(distance, freedom_) + student_tail(distance + width_, freedom_));
}

std::array<double, 2> BoundsInference::interval(double alpha, Alternative alternative) const {
  double critical = student_critical_value(alpha, freedom_);
  if (alternative == Alternative::two_sided) {
    double low = critical;
    critical = student_critical_value(alpha / 2, freedom_);
    for (int step = 0; step < 60; ++step) {
      const double middle = (low + critical) / 2;
      const double missed =
          student_tail(middle, freedom_) + student_tail(middle + width_, freedom_);
      (missed > alpha ? low : critical) = middle;
    }
  }
  return {
      alternative == Alternative::less ? -kInfinity : lower_.value - critical * lower_.error.value,
      alternative == Alternative::greater ? kInfinity
                                          : upper_.value + critical * upper_.error.value};
}

}  // namespace arate::design
