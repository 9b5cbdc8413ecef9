#include "arate/estimators/lee.h"

#include <algorithm>
#include <cmath>

#include "arate/estimators/imbens_manski.h"
#include "arate/stats/moments.h"
#include "arate/stats/normal.h"

namespace arate {
namespace {

struct Trimmed {
  double mean = 0;
  double variance = 0;
  // The last value kept.
  double cut = 0;
};

// The first `kept` units of `ordered`, the last of them in part, so that ties come out right.
Trimmed keep_first(const std::vector<double>& ordered, double kept) {
  const int touched =
      std::clamp(static_cast<int>(std::ceil(kept)), 1, static_cast<int>(ordered.size()));
  const auto weight = [&](int unit) { return std::min(1.0, kept - unit); };
  Trimmed trimmed{0, 0, ordered[touched - 1]};
  double offset = 0;
  for (int unit = 0; unit < touched; ++unit)
    offset += weight(unit) * (ordered[unit] - trimmed.cut) / kept;
  trimmed.mean = trimmed.cut + offset;
  for (int unit = 0; unit < touched && kept > 1; ++unit) {
    trimmed.variance += weight(unit) * square(ordered[unit] - trimmed.mean) / (kept - 1);
  }
  return trimmed;
}

// The squared coefficient of variation of an arm's reporting rate.
double rate_noise(const Arm& arm) {
  return 1.0 / arm.reported() - 1.0 / arm.size;
}

}  // namespace

std::optional<LeeBounds> lee_bounds(const Trial& trial, double alpha) {
  validate(trial);
  if (trial.treated.outcomes.empty() || trial.control.outcomes.empty()) return std::nullopt;
  LeeBounds lee;
  lee.trims_treated = static_cast<double>(trial.treated.reported()) * trial.control.size >=
                      static_cast<double>(trial.control.reported()) * trial.treated.size;
  const Arm& fuller = lee.trims_treated ? trial.treated : trial.control;
  const Arm& other = lee.trims_treated ? trial.control : trial.treated;
  const double kept = static_cast<double>(other.reported()) * fuller.size / other.size;
  lee.trimmed_share = 1 - kept / fuller.reported();

  const Moments rest = moments_of(other.outcomes);
  std::vector<double> ordered = fuller.outcomes;
  std::sort(ordered.begin(), ordered.end());
  Trimmed for_lower = keep_first(ordered, kept);
  std::reverse(ordered.begin(), ordered.end());
  Trimmed for_upper = keep_first(ordered, kept);
  if (!lee.trims_treated) std::swap(for_lower, for_upper);
  const double sign = lee.trims_treated ? 1 : -1;
  lee.bounds = {sign * (for_lower.mean - rest.mean()), sign * (for_upper.mean - rest.mean())};
  // Where the bounds meet, sums taken in opposite orders may round to cross.
  if (lee.trimmed_share == 0 || lee.bounds.upper < lee.bounds.lower)
    lee.bounds.upper = lee.bounds.lower;
  if (fuller.reported() < 2 || other.reported() < 2) return lee;

  // Lee's Proposition 3: the trimmed mean, the cut, the share to trim, and the other arm's mean.
  const auto standard_error = [&](const Trimmed& part) {
    const double reach = square(part.cut - part.mean);
    return std::sqrt((part.variance + reach * lee.trimmed_share) / kept +
                     reach * (rate_noise(fuller) + rate_noise(other)) +
                     rest.spread / (rest.count - 1) / rest.count);
  };
  const Range errors{standard_error(for_lower), standard_error(for_upper)};
  const double larger_error = std::max(errors.lower, errors.upper);
  const double width = larger_error > 0 ? (lee.bounds.upper - lee.bounds.lower) / larger_error : 0;
  const double critical = imbens_manski_critical_value(
      width, alpha, [](double z) { return normal_cdf(-z); },
      [](double tail) { return -normal_quantile(tail); });
  lee.standard_errors = errors;
  lee.interval = {lee.bounds.lower - critical * errors.lower,
                  lee.bounds.upper + critical * errors.upper};
  return lee;
}

}  // namespace arate
