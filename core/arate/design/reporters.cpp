#include "arate/design/reporters.h"

#include <algorithm>

namespace arate::design {

NoiseAllowance::NoiseAllowance(const Layout& layout, int group, Direction direction)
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

Reporters::Reporters(const Layout& layout) : layout_(layout) {
  for (int slope = 0; slope < slopes(); ++slope) {
    layout.meter.count(100.0 * layout.reporters());
    for (const std::vector<int>& arm : layout.arms) {
      std::vector<Entry>& entries = rising_.emplace_back();
      entries.reserve(arm.size());
      for (const int unit : arm) {
        entries.push_back({layout.outcomes[unit] - kSlopes[slope] * layout.baseline(unit), unit});
      }
      if (slope == 0) continue;
      std::stable_sort(entries.begin(), entries.end(),
                       [](const Entry& a, const Entry& b) { return a.adjusted < b.adjusted; });
    }
  }
  for (int group = 0; group < layout.groups(); ++group) {
    allowances_.emplace_back(layout, group, Direction::raises);
    allowances_.emplace_back(layout, group, Direction::lowers);
  }
}

}  // namespace arate::design
