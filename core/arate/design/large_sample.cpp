#include "arate/design/large_sample.h"

#include <algorithm>
#include <cmath>

#include "arate/design/weights.h"
#include "arate/estimators/imbens_manski.h"
#include "arate/estimators/rare_events.h"
#include "arate/stats/moments.h"
#include "arate/stats/student.h"

namespace arate::design {
namespace {

/// An error that was taken for rounding may have been real, so a difference must stand out from it.
double noise_of(const Estimate& estimate) {
  return std::max(estimate.error.value, estimate.rounding);
}

Range interval_of(const BoundsInference& inference, const TestOptions& options) {
  const auto [lower, upper] = inference.interval(options.alpha, options.alternative);
  return {lower, upper};
}

std::optional<Range> rare_events_in(const Layout& layout, Range bounds,
                                    const TestOptions& options) {
  if (!two_values_of(layout.outcomes, {})) return std::nullopt;
  const std::vector<double> weights = real_weights(layout, 0);
  std::array<WeightedOutcomes, 2> arms;
  for (int unit = 0; unit < layout.reporters(); ++unit) {
    arms[layout.treated(unit)].outcomes.push_back(layout.outcomes[unit]);
    arms[layout.treated(unit)].weights.push_back(std::abs(weights[unit]));
  }
  return rare_event_interval(arms[1], arms[0], bounds, options);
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

LeeBounds with_interval(const BoundEstimates& bounds, const TestOptions& options) {
  return {.bounds = {bounds.lower.value, bounds.upper.value},
          .standard_errors = Range{bounds.lower.error.value, bounds.upper.error.value},
          .interval = interval_of({bounds.lower, bounds.upper}, options)};
}

NaiveDifference with_t_test(const Estimate& estimate, const TestOptions& options) {
  NaiveDifference difference{estimate.value};
  if (estimate.error.value > 0) {
    const BoundsInference inference(estimate, estimate);
    difference.welch = {estimate.error.value,
                        inference.p_value(options.null_effect, options.alternative),
                        interval_of(inference, options)};
  }
  return difference;
}

LargeSamplePart large_sample_of(const Layout& layout, const TestOptions& options) {
  const Estimator estimator(layout);
  if (!estimator.has_weight()) return {};
  const BoundEstimates bounds = estimator.bounds(options.defiers.value_or(0));
  const BoundsInference inference(bounds.lower, bounds.upper);
  LargeSamplePart part{with_interval(bounds, options), with_t_test(estimator.naive(), options),
                       inference.p_value(options.null_effect, options.alternative),
                       inference.degrees_of_freedom()};
  part.lee->trims_treated = estimator.trims_treated();
  part.lee->trimmed_share = estimator.trimmed_share(options.defiers.value_or(0));
  if (!layout.baselines.empty()) part.baseline_slope = estimator.slope();
  constexpr int kFewerShares = 20;
  for (int step = 0; step < kFewerShares && options.defiers.value_or(0) > 0; ++step) {
    const BoundEstimates fewer = estimator.bounds(*options.defiers * step / kFewerShares);
    part.p_value_with_fewer_defiers = std::max(
        part.p_value_with_fewer_defiers, BoundsInference(fewer.lower, fewer.upper)
                                             .p_value(options.null_effect, options.alternative));
  }
  part.rare_events = rare_events_in(layout, part.lee->bounds, options);
  return part;
}

}  // namespace arate::design
