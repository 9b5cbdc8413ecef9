#include "arate/design/estimates.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "arate/design/weights.h"
#include "arate/stats/moments.h"

namespace arate::design {
namespace {

// Masses closer than this, relatively, are equal but for rounding.
constexpr double kSameMass = 1e-11;

/// The reporters from `begin` to before `end`.
struct Reporters {
  int begin;
  int end;
};

double mass_of(Reporters arm, const std::vector<double>& weights) {
  return std::abs(std::accumulate(&weights[arm.begin], weights.data() + arm.end, 0.0));
}

double mean_of(Reporters arm, const std::vector<double>& values,
               const std::vector<double>& weights) {
  double sum = 0;
  for (int unit = arm.begin; unit < arm.end; ++unit) {
    sum += std::abs(weights[unit]) * (values[unit] - values[arm.begin]);
  }
  return values[arm.begin] + sum / mass_of(arm, weights);
}

/// From the weighted regression of the reporters' outcomes on their baselines and their arm.
double baseline_slope(const Layout& layout, const std::array<Reporters, 2>& arms) {
  if (layout.baselines.empty()) return 0;
  double covariance = 0;
  double variance = 0;
  for (const Reporters arm : arms) {
    const double outcome = mean_of(arm, layout.outcomes, layout.shares);
    const double baseline = mean_of(arm, layout.baselines, layout.shares);
    for (int unit = arm.begin; unit < arm.end; ++unit) {
      const double deviation = layout.baselines[unit] - baseline;
      covariance += layout.shares[unit] * deviation * (layout.outcomes[unit] - outcome);
      variance += layout.shares[unit] * square(deviation);
    }
  }
  return variance > 0 ? covariance / variance : 0;
}

class Estimator {
 public:
  explicit Estimator(const Layout& layout)
      : layout_(layout),
        control_{0, layout.control_reporters},
        treated_{layout.control_reporters, layout.reporters()},
        weights_(real_weights(layout, 0)) {}

  std::optional<Estimates> run() {
    const double treated_mass = mass_of(treated_, weights_);
    const double control_mass = mass_of(control_, weights_);
    const double kept = std::min(treated_mass, control_mass);
    if (kept <= kSameMass * std::max(treated_mass, control_mass)) return std::nullopt;

    Estimates result;
    result.baseline_slope = baseline_slope(layout_, {control_, treated_});
    std::vector<double> values(layout_.reporters());
    for (int unit = 0; unit < layout_.reporters(); ++unit) {
      values[unit] = layout_.outcomes[unit] - result.baseline_slope * layout_.baseline(unit);
    }
    result.naive = naive(values);

    result.trims_treated = treated_mass >= control_mass * (1 - kSameMass);
    result.trimmed_share = 1 - kept / std::max(treated_mass, control_mass);
    if (result.trimmed_share < kSameMass) result.trimmed_share = 0;
    result.lower = trimmed_from_above(values, result.trims_treated, kept);
    for (double& value : values) value = -value;
    result.upper = trimmed_from_above(values, result.trims_treated, kept);
    if (!result.trims_treated) std::swap(result.lower, result.upper);
    result.upper.value = 0 - result.upper.value;
    // Where the bounds meet, sums taken in opposite orders may round to cross.
    if (result.upper.value - result.lower.value <=
        std::min(result.lower.rounding, result.upper.rounding)) {
      result.upper.value = result.lower.value;
    }
    return result;
  }

 private:
  /// From the values that an estimate uses, so that an outlier that it trims away has no say. Those
  /// of `trimmed` count up to `cut`.
  double rounding_of(const std::vector<double>& values, Reporters trimmed, double cut) const {
    double least = kInfinity;
    double most = -kInfinity;
    double magnitude = 0;
    for (int unit = 0; unit < layout_.reporters(); ++unit) {
      if (unit >= trimmed.begin && unit < trimmed.end && values[unit] > cut) continue;
      least = std::min(least, values[unit]);
      most = std::max(most, values[unit]);
      magnitude = std::max({magnitude, std::abs(values[unit]), std::abs(layout_.outcomes[unit])});
    }
    return 1e-11 * (most - least) + 1e-14 * magnitude;
  }

  Estimate with_error(double value, const std::vector<double>& scores, double rounding) const {
    Estimate estimate{std::abs(value) <= rounding ? 0 : value,
                      standard_error(layout_, weights_, scores), rounding};
    if (estimate.error.value <= rounding) estimate.error = {};
    return estimate;
  }

  Estimate naive(const std::vector<double>& values) const {
    std::vector<double> scores(layout_.units());
    for (const Reporters arm : {control_, treated_}) {
      const double mean = mean_of(arm, values, weights_);
      const double mass = mass_of(arm, weights_);
      for (int unit = arm.begin; unit < arm.end; ++unit)
        scores[unit] = (values[unit] - mean) / mass;
    }
    return with_error(mean_of(treated_, values, weights_) - mean_of(control_, values, weights_),
                      scores, rounding_of(values, treated_, kInfinity));
  }

  /// The trimmed arm's mean, when it keeps its lowest `kept` of mass, less the other arm's.
  Estimate trimmed_from_above(const std::vector<double>& values, bool trims_treated,
                              double kept) const {
    const Reporters trimmed = trims_treated ? treated_ : control_;
    const Reporters other = trims_treated ? control_ : treated_;
    std::vector<int> order(trimmed.end - trimmed.begin);
    std::iota(order.begin(), order.end(), trimmed.begin);
    std::stable_sort(order.begin(), order.end(),
                     [&](int a, int b) { return values[a] < values[b]; });
    double cut = 0;
    double mass = 0;
    for (const int unit : order) {
      cut = values[unit];
      mass += std::abs(weights_[unit]);
      if (mass >= kept * (1 - kSameMass)) break;
    }

    std::vector<double> scores(layout_.units());
    double mean_from_cut = 0;
    for (const int unit : order) {
      scores[unit] = std::min(values[unit] - cut, 0.0) / kept;
      mean_from_cut += std::abs(weights_[unit]) * scores[unit];
    }
    const double other_mean = mean_of(other, values, weights_);
    for (int unit = other.begin; unit < other.end; ++unit) {
      scores[unit] = (values[unit] - other_mean + mean_from_cut) / kept;
    }
    return with_error(cut - other_mean + mean_from_cut, scores, rounding_of(values, trimmed, cut));
  }

  const Layout& layout_;
  Reporters control_;
  Reporters treated_;
  /// With no floor, which would bias the estimates and which only the exact part needs.
  std::vector<double> weights_;
};

}  // namespace

std::optional<Estimates> estimate(const Layout& layout) {
  return Estimator(layout).run();
}

}  // namespace arate::design
