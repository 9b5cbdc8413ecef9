#pragma once

#include <algorithm>
#include <cmath>

#include "arate/design/constants.h"
#include "arate/design/layout.h"
#include "arate/options.h"
#include "arate/stats/moments.h"

namespace arate::design {

/// kappa(F): how far the arms' weights below a cut may differ by chance. It depends on the design
/// alone. The proof needs its slope to lie within the least weights per share of the two arms; its
/// other constants affect only power.
class NoiseAllowance {
 public:
  /// A group is taken as if it were the whole trial, and scaled back by its share.
  NoiseAllowance(const Layout& layout, int group, Direction direction)
      : whole_(layout.group_shares[group]) {
    const auto variance = [&](int cluster) {
      const double chance = layout.blocks[layout.clusters[cluster].block].treated_share();
      return 1 / (chance * (1 - chance));
    };
    double noise = 0;
    std::vector<double> cluster_shares(layout.clusters.size());
    for (int unit = 0; unit < layout.units(); ++unit) {
      if (layout.group_of[unit] != group) continue;
      noise += kNoiseFromUnits * square(layout.shares[unit]) * variance(layout.cluster_of[unit]);
      cluster_shares[layout.cluster_of[unit]] += layout.shares[unit];
    }
    for (int cluster = 0; cluster < static_cast<int>(cluster_shares.size()); ++cluster) {
      noise += kNoiseFromClusters * square(cluster_shares[cluster]) * variance(cluster);
    }
    scale_ = kNoiseMultiple * std::sqrt(noise) / whole_ / std::pow(layout.groups(), 0.25);
    for (const Block& block : layout.blocks) {
      least_control_ = std::min(least_control_, layout.floor / (1 - block.treated_share()));
      least_treated_ = std::min(least_treated_, layout.floor / block.treated_share());
    }
    if (direction == Direction::lowers) std::swap(least_control_, least_treated_);
  }

  /// `below` is the total share of the group's reporters at or below the cut.
  double operator()(double below) const {
    const double above = std::max(0.0, whole_ - below);
    return std::min(
        {scale_ * std::sqrt(below * above), least_control_ * below, least_treated_ * above});
  }
  /// It is never above this.
  double most() const { return scale_ * whole_ / 2; }

 private:
  double whole_;
  double scale_ = 0;
  double least_control_ = kInfinity;
  double least_treated_ = kInfinity;
};

}  // namespace arate::design
