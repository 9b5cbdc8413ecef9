#pragma once

#include "arate/estimators/lee.h"

namespace arate {

/// The difference in means among those who reported, which ignores who dropped out.
struct NaiveDifference {
  double estimate = 0;

  /// Welch's t test of the null effect, and its interval.
  struct Welch {
    double standard_error = 0;
    double p_value = 1;
    Range interval{};
  };
  /// Empty unless each arm has two reporters and the outcomes vary within one.
  std::optional<Welch> welch{};
};

/// Empty when an arm has no reporters. The interval has level 1 - alpha.
std::optional<NaiveDifference> naive_difference(const Trial& trial, double alpha,
                                                double null_effect = 0);

}  // namespace arate
