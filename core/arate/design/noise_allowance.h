#pragma once

#include <algorithm>
#include <cmath>

#include "arate/design/layout.h"
#include "arate/options.h"
#include "arate/stats/moments.h"

namespace arate::design {

/// kappa(F): how far the arms' weights below a cut may differ by chance. It depends on the design
/// alone. The proof needs its slope to lie within the least weights per share of the two arms; its
/// other constants affect only power.
class NoiseAllowance {
 public:
  NoiseAllowance(const Layout& layout, Direction direction) {
    const auto variance = [&](const Cluster& cluster) {
      const double chance = layout.blocks[cluster.block].treated_share();
      return 1 / (chance * (1 - chance));
    };
    double noise = 0;
    for (int unit = 0; unit < layout.units(); ++unit) {
      noise +=
          0.9 * square(layout.shares[unit]) * variance(layout.clusters[layout.cluster_of[unit]]);
    }
    for (const Cluster& cluster : layout.clusters) {
      noise += 0.1 * square(cluster.share) * variance(cluster);
    }
    scale_ = 1.8 * std::sqrt(noise);
    for (const Block& block : layout.blocks) {
      least_control_ = std::min(least_control_, layout.floor / (1 - block.treated_share()));
      least_treated_ = std::min(least_treated_, layout.floor / block.treated_share());
    }
    if (direction == Direction::lowers) std::swap(least_control_, least_treated_);
  }

  /// `below` is the total share of the reporters at or below the cut.
  double operator()(double below) const {
    const double above = std::max(0.0, 1 - below);
    return std::min(
        {scale_ * std::sqrt(below * above), least_control_ * below, least_treated_ * above});
  }

 private:
  double scale_ = 0;
  double least_control_ = kInfinity;
  double least_treated_ = kInfinity;
};

}  // namespace arate::design
