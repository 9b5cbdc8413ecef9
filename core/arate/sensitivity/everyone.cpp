#include <algorithm>
#include <cmath>

#include "arate/sensitivity/analyses.h"
#include "arate/stats/bisect.h"

namespace arate::design {
namespace {

/// Bounds on everyone's average effect, from filling in the dropouts' outcomes.
class Filler {
 public:
  explicit Filler(const Layout& layout) : layout_(layout), weights_(real_weights(layout, 0)) {
    double total = 0;
    for (const double weight : weights_) total += std::max(weight, 0.0);
    for (double& weight : weights_) weight /= total;
    const auto [least, most] = std::minmax_element(layout.outcomes.begin(), layout.outcomes.end());
    observed_ = {*least, *most};
    for (const bool treated : {false, true}) arms_[treated] = describe(treated);
  }

  Range observed() const { return observed_; }

  BoundEstimates extremes(Range range) const {
    return {difference({range.upper, range.lower}, {}), difference({range.lower, range.upper}, {})};
  }

  BoundEstimates shifted(double shift) const { return {shifted_by(-shift), shifted_by(shift)}; }

 private:
  /// Of an arm's reporters.
  struct Described {
    double mass = 0;
    double mean = 0;
    double spread = 0;
  };

  Described describe(bool treated) const {
    const int begin = treated ? layout_.control_reporters : 0;
    const int end = treated ? layout_.reporters() : layout_.control_reporters;
    const double origin = layout_.outcomes[begin];
    Described arm;
    for (int unit = begin; unit < end; ++unit) {
      arm.mass += std::abs(weights_[unit]);
      arm.mean += std::abs(weights_[unit]) * (layout_.outcomes[unit] - origin);
    }
    if (arm.mass == 0) return {0, origin, 0};
    arm.mean = origin + arm.mean / arm.mass;
    for (int unit = begin; unit < end; ++unit) {
      arm.spread += std::abs(weights_[unit]) * square(layout_.outcomes[unit] - arm.mean);
    }
    arm.spread = std::sqrt(arm.spread / arm.mass);
    return arm;
  }

  /// The treated dropouts are shifted by this many standard deviations, and the controls against.
  Estimate shifted_by(double shift) const {
    return difference(
        {arms_[0].mean - shift * arms_[0].spread, arms_[1].mean + shift * arms_[1].spread},
        std::array{-shift, shift});
  }

  /// `fills` are for the controls, then the treated. With `shifts` they were estimated, and so add
  /// to the error.
  Estimate difference(std::array<double, 2> fills,
                      std::optional<std::array<double, 2>> shifts) const {
    std::array<double, 2> means{};
    for (const int arm : {0, 1}) {
      means[arm] =
          arms_[arm].mean + std::max(0.0, 1 - arms_[arm].mass) * (fills[arm] - arms_[arm].mean);
    }
    std::vector<double> scores(layout_.units());
    for (int unit = 0; unit < layout_.units(); ++unit) {
      const bool treated = layout_.treated(unit);
      const bool reported = unit < layout_.reporters();
      scores[unit] = (reported ? layout_.outcomes[unit] : fills[treated]) - means[treated];
      const auto& [mass, mean, spread] = arms_[treated];
      if (!reported || !shifts || spread == 0) continue;
      const double deviation = layout_.outcomes[unit] - mean;
      const double on_spread = (square(deviation) - square(spread)) / (2 * spread);
      scores[unit] += (deviation + (*shifts)[treated] * on_spread) * (1 - mass) / mass;
    }
    const double least = std::min({observed_.lower, fills[0], fills[1]});
    const double most = std::max({observed_.upper, fills[0], fills[1]});
    return estimate_from(layout_, weights_, means[1] - means[0], scores,
                         1e-11 * (most - least) + 1e-14 * std::max(most, -least));
  }

  const Layout& layout_;
  /// They total 1 in each arm.
  std::vector<double> weights_;
  Range observed_;
  std::array<Described, 2> arms_;
};

std::optional<double> tipping_point(const Filler& filler, const TestOptions& options) {
  // In hundredths of a standard deviation.
  constexpr int kLargestShift = 1 << 24;
  const auto holds_null = [&](int hundredths) {
    const BoundEstimates bounds = filler.shifted(hundredths / 100.0);
    const BoundsInference inference(bounds.lower, bounds.upper);
    return inference.p_value(options.null_effect, options.alternative) > options.alpha;
  };
  if (holds_null(0)) return 0;
  int shift = 1;
  while (!holds_null(shift)) {
    if ((shift *= 2) > kLargestShift) return std::nullopt;
  }
  return (first_true(shift / 2 + 1, shift, holds_null) - 1) / 100.0;
}

}  // namespace

void add_everyone(const Layout& layout, const TestOptions& options, std::optional<Range> range,
                  Sensitivity& sensitivity) {
  const Filler filler(layout);
  const bool binary = std::all_of(layout.outcomes.begin(), layout.outcomes.end(),
                                  [](double outcome) { return outcome == 0 || outcome == 1; });
  sensitivity.range_is_observed = !range && !binary;
  sensitivity.range = range.value_or(binary ? Range{0, 1} : filler.observed());
  sensitivity.extremes = tested(filler.extremes(sensitivity.range), options);
  for (const double shift : {0.1, 0.25}) {
    sensitivity.shifts.push_back({shift, tested(filler.shifted(shift), options)});
  }
  if (layout.reporters() < layout.units())
    sensitivity.tipping_point = tipping_point(filler, options);
}

}  // namespace arate::design
