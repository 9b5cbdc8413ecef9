#include "arate/design/screen/rough_weights.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "arate/stats/moments.h"

namespace arate::design {

// docs/proofs/screen.md derives the limits on the errors.
RoughWeights::RoughWeights(const Layout& layout)
    : layout_(layout),
      contrast_fit_(contrast_fit(layout)),
      rank_(static_cast<int>(contrast_fit_.size())),
      floor_(static_cast<float>(layout.floor)),
      errors_(layout.groups(), 1e-30),
      weights_(layout.reporters()) {
  for (const Lanes& signs : signs_of_bytes()) signs_.emplace_back(signs);
  // No assignment's contrasts are longer than this, and so neither are their fit's coefficients.
  double longest = 0;
  units_.reserve(layout.units());
  for (int unit = 0; unit < layout.units(); ++unit) {
    const auto [middle, lean] = contrast_in(layout.block_of(unit));
    const double share = layout.shares[unit];
    longest += share * square(middle + std::abs(lean));
    units_.push_back({layout.cluster_of[unit], static_cast<float>(share * middle),
                      static_cast<float>(share * lean)});
  }
  rows_.reserve(static_cast<std::size_t>(layout.units()) * rank_);
  for (int unit = 0; unit < layout.units(); ++unit) {
    double row = 0;
    for (const double value : layout.basis.row(unit).first(rank_)) {
      rows_.push_back(static_cast<float>(layout.shares[unit] * value));
      row += square(layout.shares[unit] * value);
    }
    const double plain = units_[unit].middle + std::abs(units_[unit].lean);
    errors_[layout.group_of[unit]] +=
        kFloatRounding * (6 * plain + 1.1 * (rank_ + 4) * std::sqrt(longest * row));
  }
}

[[gnu::always_inline]] inline FloatLanes RoughWeights::weight_of(int unit, const Fit& fit) const {
  const Unit& own = units_[unit];
  const FloatLanes& sign = signs_[fit.batch[own.cluster]];
  if (rank_ == 0) return sign * own.middle + own.lean;
  const FloatLanes* coefficients = fit.coefficients.data();
  const float* row = &rows_[static_cast<std::size_t>(unit) * rank_];
  FloatLanes fitted = coefficients[0] * row[0];
  for (int column = 1; column < rank_; ++column) fitted += coefficients[column] * row[column];
  const FloatLanes plain = sign * own.lean + own.middle;
  return sign * larger(plain - sign * fitted, plain * floor_);
}

void RoughWeights::compute(Fit& fit) {
  contrast_fit_.compute(fit.batch, coefficients_);
  fit.coefficients.clear();
  for (const Lanes& coefficient : coefficients_) fit.coefficients.emplace_back(coefficient);

  FloatLanes* weights = weights_.data();
  const int reporters = layout_.reporters();
  if (rank_ == 0) {
    // With nothing to adjust for, both arms total 1 under every assignment.
    for (int unit = 0; unit < reporters; ++unit) weights[unit] = weight_of(unit, fit);
    fit.scales = {1.0F, 1.0F};
    fit.scale_error = kFloatRounding;
    return;
  }
  Lanes treated;
  Lanes control;
  for (int begin = 0; begin < layout_.units(); begin += kLongestRun) {
    FloatLanes positives;
    FloatLanes negatives;
    for (int unit = begin, end = std::min(begin + kLongestRun, layout_.units()); unit < end;
         ++unit) {
      const FloatLanes weight = weight_of(unit, fit);
      const FloatLanes positive = larger(weight, 0.0F);
      positives += positive;
      negatives += positive - weight;
      if (unit < reporters) weights[unit] = weight;
    }
    treated += positives.widened();
    control += negatives.widened();
  }
  fit.scales = {FloatLanes(larger(treated, control) / control),
                FloatLanes(larger(treated, control) / treated)};
  const double error = std::accumulate(errors_.begin(), errors_.end(), 0.0);
  for (int lane = 0; lane < kBatch; ++lane) {
    const double of_total =
        error / std::min(treated[lane], control[lane]) + (kLongestRun + 2) * kFloatRounding;
    fit.scale_error.set(lane, of_total < 0.01 ? 2.1 * of_total : kInfinity);
  }
}

void RoughWeights::compute_only(const Fit& fit, const std::vector<int>& reporters) {
  for (const int unit : reporters) weights_[unit] = weight_of(unit, fit);
}

}  // namespace arate::design
