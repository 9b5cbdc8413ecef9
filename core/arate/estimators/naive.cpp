#include "arate/estimators/naive.h"

#include <algorithm>
#include <cmath>

#include "arate/stats/moments.h"
#include "arate/stats/student.h"

namespace arate {

std::optional<NaiveDifference> naive_difference(const Trial& trial, double alpha,
                                                double null_effect) {
  validate(trial);
  const Moments treated = moments_of(trial.treated.outcomes);
  const Moments control = moments_of(trial.control.outcomes);
  if (treated.count == 0 || control.count == 0) return std::nullopt;
  NaiveDifference naive{mean_difference(treated, control)};
  if (treated.count < 2 || control.count < 2) return naive;

  const double treated_part = treated.spread / (treated.count - 1) / treated.count;
  const double variance = treated_part + control.spread / (control.count - 1) / control.count;
  if (variance == 0) return naive;
  const double share = treated_part / variance;
  const double freedom =
      1 / (square(share) / (treated.count - 1) + square(1 - share) / (control.count - 1));
  const double error = std::sqrt(variance);
  const double reach = student_critical_value(alpha / 2, freedom) * error;
  naive.welch = {error,
                 2 * student_tail(std::abs(naive.estimate - null_effect) / error, freedom),
                 {naive.estimate - reach, naive.estimate + reach}};
  return naive;
}

}  // namespace arate
