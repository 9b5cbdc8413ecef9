#include "arate/design/weights.h"

#include <algorithm>

namespace arate::design {

std::vector<double> real_weights(const Layout& layout, double floor) {
  std::vector<double> weights = layout.contrast_residuals();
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

Weights::Weights(const Layout& layout) : layout_(layout), signs_(1 << kBatch) {
  for (int byte = 0; byte < 1 << kBatch; ++byte) {
    for (int lane = 0; lane < kBatch; ++lane) signs_[byte].set(lane, byte >> lane & 1 ? 1 : -1);
  }
  for (const Cluster& cluster : layout.clusters) {
    const double chance = layout.blocks[cluster.block].treated_share();
    const double if_treated = 1 / chance;
    const double if_control = 1 / (1 - chance);
    contrasts_.push_back({(if_treated + if_control) / 2, (if_treated - if_control) / 2});
  }
  // With nothing to adjust for, the contrasts sum to 0 under every assignment and their fit is 0.
  const int rank = layout.floor < 1 ? layout.basis.rank() : 0;
  const std::size_t clusters = layout.clusters.size();
  offsets_.resize(rank);
  loadings_.resize(rank * clusters);
  coefficients_.resize(rank);
  for (int unit = 0; unit < layout.units(); ++unit) {
    const int cluster = layout.cluster_of[unit];
    for (int column = 0; column < rank; ++column) {
      const double loading = layout.shares[unit] * layout.basis.row(unit)[column];
      offsets_[column] += loading * contrasts_[cluster].lean;
      loadings_[column * clusters + cluster] += loading * contrasts_[cluster].middle;
    }
  }
  raises_.pulls.resize(layout.reporters());
  lowers_.pulls.resize(layout.reporters());
}

void Weights::fit_contrasts(const Batch& batch) {
  const double* loading = loadings_.data();
  for (std::size_t column = 0; column < coefficients_.size(); ++column) {
    Lanes sum = offsets_[column];
    for (const std::uint8_t byte : batch) sum += signs_[byte] * *loading++;
    coefficients_[column] = sum;
  }
}

std::array<Lanes, 2> Weights::weigh_units(const Batch& batch) {
  const int rank = static_cast<int>(coefficients_.size());
  const int units = layout_.units();
  const int reporters = layout_.reporters();
  const double floor = layout_.floor;
  // Each arm has its own sum: as a difference of totals, a light arm would lose its ties.
  Lanes treated;
  Lanes control;
  for (int unit = 0; unit < units; ++unit) {
    const double* row = layout_.basis.row(unit).data();
    Lanes fit;
    for (int column = 0; column < rank; ++column) fit += coefficients_[column] * row[column];
    const int cluster = layout_.cluster_of[unit];
    const Lanes& sign = signs_[batch[cluster]];
    const Lanes plain = sign * contrasts_[cluster].lean + contrasts_[cluster].middle;
    const Lanes size = larger(plain - sign * fit, plain * floor) * layout_.shares[unit];
    const Lanes weight = sign * size;
    const Lanes if_treated = larger(weight, 0);
    treated += if_treated;
    control += size - if_treated;
    if (unit < reporters) raises_.pulls[unit] = weight;
  }
  return {treated, control};
}

// For the reporters of one real arm, which `as_control` is the direction that calls controls.
// `sign` makes a weight positive when the lane moves the unit to the other arm.
void Weights::split(int begin, int end, const Lanes& own_scale, const Lanes& other_scale,
                    double sign, DirectedWeights& as_control, DirectedWeights& as_treated) {
  Lanes stayed_mass;
  Lanes moved_mass;
  Lanes outcomes;
  Lanes baselines;
  const bool has_baseline = !layout_.baselines.empty();
  for (int unit = begin; unit < end; ++unit) {
    const Lanes weight = raises_.pulls[unit] * sign;
    const Lanes positive = larger(weight, 0);
    const Lanes moved = positive * other_scale;
    const Lanes stayed = (positive - weight) * own_scale;
    as_control.pulls[unit] = moved;
    as_treated.pulls[unit] = stayed - moved;
    moved_mass += moved;
    stayed_mass += stayed;
    outcomes += stayed * (layout_.outcomes[unit] - layout_.outcomes[begin]);
    if (has_baseline) baselines += stayed * (layout_.baselines[unit] - layout_.baselines[begin]);
  }
  as_control.uncapped_mass = stayed_mass;
  as_control.uncapped_outcomes = outcomes;
  as_control.uncapped_baselines = baselines;
  as_control.control_mass += stayed_mass;
  as_control.treated_mass += moved_mass;
  as_treated.treated_mass += stayed_mass;
  as_treated.control_mass += moved_mass;
}

void Weights::compute(const Batch& batch) {
  fit_contrasts(batch);
  const auto [treated, control] = weigh_units(batch);
  const Lanes treated_scale = larger(treated, control) / treated;
  const Lanes control_scale = larger(treated, control) / control;
  raises_.treated_mass = raises_.control_mass = lowers_.treated_mass = lowers_.control_mass = 0;
  const int first_treated = layout_.control_reporters;
  split(0, first_treated, control_scale, treated_scale, 1, raises_, lowers_);
  split(first_treated, layout_.reporters(), treated_scale, control_scale, -1, lowers_, raises_);
}

}  // namespace arate::design
