#include "arate/design/weights.h"

#include <algorithm>

namespace arate::design {

std::vector<double> real_weights(const Layout& layout, double floor) {
  std::vector<double> weights = layout.contrast_residuals;
  std::array<double, 2> totals{};
  for (int unit = 0; unit < layout.units(); ++unit) {
    const double sign = layout.treated(unit) ? 1 : -1;
    const double size =
        layout.shares[unit] * std::max(sign * weights[unit], floor * sign * layout.contrast(unit));
    weights[unit] = sign * size;
    totals[layout.treated(unit)] += size;
  }
  for (int unit = 0; unit < layout.units(); ++unit) {
    if (weights[unit] == 0) continue;
    weights[unit] *= std::max(totals[0], totals[1]) / totals[layout.treated(unit)];
  }
  return weights;
}

Weights::Weights(const Layout& layout, const ContrastSums& fit)
    : layout_(layout),
      fit_(fit),
      raises_(layout.reporters()),
      lowers_(layout.reporters()),
      sums_(layout.arms.size()) {
  contrasts_.reserve(layout.clusters.size());
  for (const Cluster& cluster : layout.clusters) {
    contrasts_.push_back(contrast_in(layout.blocks[cluster.block]));
  }
}

std::array<Lanes, 2> Weights::weigh_units(const Batch& batch) {
  const int rank = static_cast<int>(coefficients_.size());
  const int units = layout_.units();
  const int reporters = layout_.reporters();
  const double floor = layout_.floor;
  const Lanes* signs = signs_of_bytes().data();
  // Each arm has its own sum: as a difference of totals, a light arm would lose its ties.
  Lanes treated;
  Lanes control;
  for (int unit = 0; unit < units; ++unit) {
    const double* row = layout_.basis.row(unit).data();
    Lanes fit;
    for (int column = 0; column < rank; ++column) fit += coefficients_[column] * row[column];
    const int cluster = layout_.cluster_of[unit];
    const Lanes& sign = signs[batch[cluster]];
    const Lanes plain = sign * contrasts_[cluster].lean + contrasts_[cluster].middle;
    const Lanes size = larger(plain - sign * fit, plain * floor) * layout_.shares[unit];
    const Lanes weight = sign * size;
    const Lanes if_treated = larger(weight, 0);
    treated += if_treated;
    control += size - if_treated;
    if (unit < reporters) raises_[unit] = weight;
  }
  return {treated, control};
}

ArmSums Weights::sums_over(const std::vector<int>& reporters) const {
  const int first = reporters[0];
  const bool control = first < layout_.control_reporters;
  const Lanes* as_control = (control ? raises_ : lowers_).data();
  const Lanes* as_treated = (control ? lowers_ : raises_).data();
  const bool has_baseline = !layout_.baselines.empty();
  ArmSums sums;
  for (const int unit : reporters) {
    // One of the two is 0, so this is exact.
    const Lanes stayed = as_treated[unit] + as_control[unit];
    sums.stayed += stayed;
    sums.moved += as_control[unit];
    sums.outcomes += stayed * (layout_.outcomes[unit] - layout_.outcomes[first]);
    if (has_baseline)
      sums.baselines += stayed * (layout_.baselines[unit] - layout_.baselines[first]);
  }
  return sums;
}

void Weights::compute(const Batch& batch) {
  fit_.compute(batch, coefficients_);
  const auto [treated, control] = weigh_units(batch);
  const Lanes treated_scale = larger(treated, control) / treated;
  const Lanes control_scale = larger(treated, control) / control;
  for (int unit = 0; unit < layout_.reporters(); ++unit) {
    const Lanes positive = larger(raises_[unit], 0);
    const Lanes if_treated = positive * treated_scale;
    const Lanes if_control = (positive - raises_[unit]) * control_scale;
    const bool is_control = unit < layout_.control_reporters;
    raises_[unit] = is_control ? if_treated : if_treated - if_control;
    lowers_[unit] = is_control ? if_control - if_treated : if_control;
  }
  for (std::size_t arm = 0; arm < sums_.size(); ++arm) sums_[arm] = sums_over(layout_.arms[arm]);
}

Lanes Weights::reporting_statistic() const {
  Lanes total;
  for (int group = 0; group < layout_.groups(); ++group) {
    const ArmSums& control = sums_[arm_of(group, false)];
    const ArmSums& treated = sums_[arm_of(group, true)];
    total += (control.moved + treated.stayed) - (control.stayed + treated.moved);
  }
  return total;
}

}  // namespace arate::design
