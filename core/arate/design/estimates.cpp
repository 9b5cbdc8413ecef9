#include "arate/design/estimates.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "arate/design/weights.h"
#include "arate/error.h"
#include "arate/stats/moments.h"

namespace arate::design {
namespace {

// Masses closer than this, relatively, are equal but for rounding.
constexpr double kSameMass = 1e-11;

/// The reporters from `begin` to before `end`.
struct Stretch {
  int begin;
  int end;
};

double mass_of(Stretch arm, const std::vector<double>& weights) {
  return std::abs(std::accumulate(&weights[arm.begin], weights.data() + arm.end, 0.0));
}

double mean_of(Stretch arm, const std::vector<double>& values, const std::vector<double>& weights) {
  double sum = 0;
  for (int unit = arm.begin; unit < arm.end; ++unit) {
    sum += std::abs(weights[unit]) * (values[unit] - values[arm.begin]);
  }
  return values[arm.begin] + sum / mass_of(arm, weights);
}

/// The controls, then the treated.
std::array<Stretch, 2> arms_of(const Layout& layout) {
  return {{{0, layout.control_reporters}, {layout.control_reporters, layout.reporters()}}};
}

/// From the values that an estimate uses, so that an outlier that it trims away has no say.
class RoundingLimit {
 public:
  void add(double value, double outcome) {
    least_ = std::min(least_, value);
    most_ = std::max(most_, value);
    magnitude_ = std::max({magnitude_, std::abs(value), std::abs(outcome)});
  }
  double limit() const { return 1e-11 * (most_ - least_) + 1e-14 * magnitude_; }

 private:
  double least_ = kInfinity;
  double most_ = -kInfinity;
  double magnitude_ = 0;
};

std::vector<double> scaled_in_groups(const Layout& layout, std::vector<double> weights) {
  std::vector<double> totals(layout.arms.size());
  const auto arm = [&](int unit) { return arm_of(layout.group_of[unit], layout.treated(unit)); };
  for (int unit = 0; unit < layout.units(); ++unit) totals[arm(unit)] += std::abs(weights[unit]);
  for (int unit = 0; unit < layout.units(); ++unit) {
    if (weights[unit] != 0) weights[unit] *= layout.group_shares[arm(unit) / 2] / totals[arm(unit)];
  }
  return weights;
}

/// Each is corrected for the pull that a large cluster has on its own arm's mean.
std::vector<double> cluster_totals(const Layout& layout, const std::vector<double>& weights,
                                   const std::vector<double>& scores) {
  const std::vector<double> residuals = layout.residuals(scores);
  std::vector<double> totals(layout.clusters.size());
  for (int unit = 0; unit < layout.units(); ++unit) {
    totals[layout.cluster_of[unit]] += weights[unit] * residuals[unit];
  }
  std::array<double, 2> counts{};
  std::array<double, 2> shares{};
  for (const Cluster& cluster : layout.clusters) {
    counts[cluster.treated] += 1;
    shares[cluster.treated] += cluster.share;
  }
  for (std::size_t index = 0; index < totals.size(); ++index) {
    const Cluster& cluster = layout.clusters[index];
    const double others = std::max(1 - cluster.share / shares[cluster.treated], kEpsilon);
    totals[index] *= (1 - 1 / counts[cluster.treated]) / others;
  }
  return totals;
}

/// The square roots of the terms that add up to the variance.
std::vector<double> deviations_of(const Layout& layout, const std::vector<double>& totals) {
  std::vector<double> deviations;
  // A block with a lone cluster in an arm shows no spread within it, so such blocks are compared.
  std::vector<double> thin_blocks;
  for (const Block& block : layout.blocks) {
    std::array<Moments, 2> arms;
    for (int index = block.first; index < block.first + block.size; ++index) {
      arms[layout.clusters[index].treated].add(totals[index]);
    }
    if (std::min(arms[0].count, arms[1].count) < 2) {
      thin_blocks.push_back(arms[0].mean() * arms[0].count + arms[1].mean() * arms[1].count);
      continue;
    }
    for (int index = block.first; index < block.first + block.size; ++index) {
      const Moments& arm = arms[layout.clusters[index].treated];
      deviations.push_back((totals[index] - arm.mean()) * std::sqrt(arm.count / (arm.count - 1.0)));
    }
  }
  const auto thin = static_cast<double>(thin_blocks.size());
  for (const double total : thin_blocks) {
    deviations.push_back(total * std::sqrt(thin / std::max(thin - 1, 1.0)));
  }
  return deviations;
}

/// Of the sum over units of weight times score, under the design. Both have an entry for each unit.
StandardError standard_error(const Layout& layout, const std::vector<double>& weights,
                             const std::vector<double>& scores) {
  const std::vector<double> deviations =
      deviations_of(layout, cluster_totals(layout, weights, scores));
  double largest = 0;
  for (const double deviation : deviations) largest = std::max(largest, std::abs(deviation));
  if (largest == 0) return {};
  // Scaled, since fourth powers of outcomes can overflow.
  double variance = 0;
  double squares = 0;
  for (const double deviation : deviations) {
    variance += square(deviation / largest);
    squares += square(square(deviation / largest));
  }
  return {largest * std::sqrt(variance), std::max(4.0, square(variance) / squares)};
}

}  // namespace

Estimate estimate_from(const Layout& layout, const std::vector<double>& weights, double value,
                       const std::vector<double>& scores, double rounding) {
  Estimate estimate{std::abs(value) <= rounding ? 0 : value,
                    standard_error(layout, weights, scores), rounding};
  if (!std::isfinite(value + estimate.error.value + estimate.error.degrees_of_freedom)) {
    throw InputError(
        "The weights and outcomes span too many orders of magnitude for an error to be computed. "
        "Check them for codes that mean missing, or rescale them.",
        {"weight", "missing"});
  }
  if (estimate.error.value <= rounding) estimate.error = {};
  return estimate;
}

Estimate difference_in_means(const Layout& layout, const std::vector<double>& weights,
                             const std::vector<double>& values) {
  std::vector<double> scores(layout.units());
  RoundingLimit rounding;
  double difference = 0;
  for (const Stretch arm : arms_of(layout)) {
    const double mean = mean_of(arm, values, weights);
    const double mass = mass_of(arm, weights);
    difference = mean - difference;
    for (int unit = arm.begin; unit < arm.end; ++unit) {
      scores[unit] = (values[unit] - mean) / mass;
      rounding.add(values[unit], layout.outcomes[unit]);
    }
  }
  return estimate_from(layout, weights, difference, scores, rounding.limit());
}

double baseline_slope(const Layout& layout) {
  if (layout.baselines.empty()) return 0;
  double covariance = 0;
  double variance = 0;
  for (const Stretch arm : arms_of(layout)) {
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

Estimator::Estimator(const Layout& layout)
    : layout_(layout),
      weights_(real_weights(layout, 0)),
      group_weights_(scaled_in_groups(layout, weights_)),
      slope_(baseline_slope(layout)),
      values_(layout.outcomes),
      rising_(layout.arms) {
  for (int unit = 0; unit < layout.reporters(); ++unit)
    values_[unit] -= slope_ * layout.baseline(unit);
  for (std::vector<int>& arm : rising_) {
    std::stable_sort(arm.begin(), arm.end(), [&](int a, int b) { return values_[a] < values_[b]; });
    double& mass = masses_.emplace_back();
    for (const int unit : arm) mass += std::abs(group_weights_[unit]);
  }
  for (int group = 0; group < layout.groups(); ++group) {
    const auto [less, more] =
        std::minmax(masses_[arm_of(group, false)], masses_[arm_of(group, true)]);
    has_weight_ = has_weight_ && less > kSameMass * more;
  }
}

double Estimator::total_mass(bool treated) const {
  double mass = 0;
  for (int group = 0; group < layout_.groups(); ++group) mass += masses_[arm_of(group, treated)];
  return mass;
}

bool Estimator::trims_treated() const {
  return total_mass(true) >= total_mass(false) * (1 - kSameMass);
}

double Estimator::trimmed_share(double defiers) const {
  double kept = 0;
  for (int group = 0; group < layout_.groups(); ++group) {
    kept += std::min(masses_[arm_of(group, false)], masses_[arm_of(group, true)]);
  }
  const double share = 1 - (1 - defiers) * kept / std::max(total_mass(true), total_mass(false));
  return share < kSameMass ? 0 : share;
}

Estimate Estimator::naive() const {
  return difference_in_means(layout_, weights_, values_);
}

double Estimator::cut(int arm, bool from_below, std::optional<double> mass) const {
  const std::vector<int>& units = rising_[arm];
  const auto unit = [&](std::size_t at) { return units[from_below ? at : units.size() - 1 - at]; };
  double missing = mass ? *mass * (1 - kSameMass) : kInfinity;
  std::size_t at = 0;
  while (at + 1 < units.size() && (missing -= std::abs(group_weights_[unit(at)])) > 0) ++at;
  return values_[unit(at)];
}

Estimate Estimator::lower_bound(double sign, double defiers) const {
  std::vector<double> scores(layout_.units());
  // For each group, its arm with fewer reporters, and its cap less its floor.
  std::vector<std::pair<int, double>> gaps;
  RoundingLimit rounding;
  double total = 0;
  double all_kept = 0;
  for (int group = 0; group < layout_.groups(); ++group) {
    const int controls = arm_of(group, false);
    const int treated = arm_of(group, true);
    const int fewer = masses_[treated] >= masses_[controls] * (1 - kSameMass) ? controls : treated;
    const double kept = (1 - defiers) * std::min(masses_[controls], masses_[treated]);
    double gap = 0;
    for (const int arm : {controls, treated}) {
      // The treated are capped from above, and the controls from below.
      const double outward = arm == treated ? sign : -sign;
      const double limit =
          cut(arm, outward > 0, arm == fewer && defiers == 0 ? std::nullopt : std::optional(kept));
      gap += outward * limit;
      for (const int unit : rising_[arm]) {
        if (outward * (values_[unit] - limit) > 0) continue;
        scores[unit] = sign * (values_[unit] - limit);
        total += group_weights_[unit] * scores[unit];
        rounding.add(values_[unit], layout_.outcomes[unit]);
      }
    }
    gaps.emplace_back(fewer, gap);
    total += kept * gap;
    all_kept += kept;
  }
  const double bound = total / all_kept;
  for (const auto& [fewer, gap] : gaps) {
    const double shift = (fewer % 2 == 1 ? 1 : -1) * (1 - defiers) * (gap - bound);
    for (const int unit : rising_[fewer]) scores[unit] += shift;
  }
  for (double& score : scores) score /= all_kept;
  return estimate_from(layout_, group_weights_, bound, scores, rounding.limit());
}

BoundEstimates Estimator::bounds(double defiers) const {
  BoundEstimates found{lower_bound(1, defiers), lower_bound(-1, defiers)};
  found.upper.value = 0 - found.upper.value;
  // Where the bounds meet, sums taken in opposite orders may round to cross.
  if (found.upper.value - found.lower.value <=
      std::min(found.lower.rounding, found.upper.rounding)) {
    found.upper.value = found.lower.value;
  }
  return found;
}

}  // namespace arate::design
