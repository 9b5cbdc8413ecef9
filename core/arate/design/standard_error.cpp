#include "arate/design/standard_error.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "arate/stats/moments.h"

namespace arate::design {
namespace {

/// Each is corrected for the pull that a large cluster has on its own arm's mean.
std::vector<double> cluster_totals(const Layout& layout, const std::vector<double>& weights,
                                   const std::vector<double>& scores) {
  const std::vector<double> residuals = layout.basis.residuals(scores, layout.shares);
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

}  // namespace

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

}  // namespace arate::design
