#pragma once

#include <array>

#include "arate/design/estimates.h"
#include "arate/design/inference.h"

namespace arate::design {

/// Imbens and Manski's inference on an effect that lies between two estimated bounds, with
/// Student's t for the normal. When the two are one estimate, it is a t test.
class BoundsInference {
 public:
  BoundsInference(const Estimate& lower, const Estimate& upper);

  double degrees_of_freedom() const { return freedom_; }
  double p_value(double null_effect, Alternative alternative) const;
  /// The nulls whose p-value is above alpha. One-sided, it has an infinite end.
  std::array<double, 2> interval(double alpha, Alternative alternative) const;

 private:
  Estimate lower_;
  Estimate upper_;
  double freedom_;
  /// The distance between the bounds, in the larger of their errors.
  double width_ = 0;
};

/// The bounds with their errors and their interval.
LeeBounds with_interval(const BoundEstimates& bounds, const TestOptions& options);
/// The estimate with its t test and its interval.
NaiveDifference with_t_test(const Estimate& estimate, const TestOptions& options);
LargeSamplePart large_sample_of(const Layout& layout, const TestOptions& options);

}  // namespace arate::design
