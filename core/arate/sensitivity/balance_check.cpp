#include <algorithm>
#include <cmath>

#include "arate/sensitivity/dropout_counter.h"
#include "arate/stats/moments.h"

namespace arate::design {
namespace {

/// Measured from its first value, so that a constant's mean is exact.
class WeightedMean {
 public:
  void add(double value, double weight) {
    if (mass_ == 0) origin_ = value;
    sum_ += weight * (value - origin_);
    mass_ += weight;
  }
  std::optional<double> mean() const {
    return mass_ > 0 ? std::optional(origin_ + sum_ / mass_) : std::nullopt;
  }

 private:
  double origin_ = 0;
  double sum_ = 0;
  double mass_ = 0;
};

/// By the units' own weights.
TraitMeans means_in(const Layout& layout, const std::vector<double>& values, bool treated) {
  WeightedMean reporters;
  WeightedMean dropouts;
  for (int unit = 0; unit < layout.units(); ++unit) {
    if (layout.treated(unit) != treated || std::isnan(values[unit])) continue;
    (unit < layout.reporters() ? reporters : dropouts).add(values[unit], layout.shares[unit]);
  }
  return {reporters.mean(), dropouts.mean()};
}

/// For each reporter who has the trait, s times its distance from the mean of those in its block.
std::vector<double> gaps_in(const Layout& layout, const std::vector<double>& values) {
  std::vector<WeightedMean> blocks(layout.blocks.size());
  const auto block = [&](int unit) -> WeightedMean& {
    return blocks[layout.clusters[layout.cluster_of[unit]].block];
  };
  for (int unit = 0; unit < layout.reporters(); ++unit) {
    if (!std::isnan(values[unit])) block(unit).add(values[unit], layout.shares[unit]);
  }
  std::vector<double> gaps(layout.units());
  for (int unit = 0; unit < layout.reporters(); ++unit) {
    if (!std::isnan(values[unit]))
      gaps[unit] = layout.shares[unit] * (values[unit] - *block(unit).mean());
  }
  return gaps;
}

/// Of the sum of h times each unit's gap, over every assignment. The sum's mean is 0.
double root_mean_square(const Layout& layout, const std::vector<double>& gaps) {
  std::vector<double> totals(layout.clusters.size());
  for (int unit = 0; unit < layout.units(); ++unit) totals[layout.cluster_of[unit]] += gaps[unit];
  double variance = 0;
  for (const Block& block : layout.blocks) {
    const double spread = moments_of(std::span(totals).subspan(block.first, block.size)).spread;
    const double chance = block.treated_share();
    variance += spread * block.size / (block.size - 1) / (chance * (1 - chance));
  }
  return std::sqrt(variance);
}

}  // namespace

BalanceCheck::BalanceCheck(const Layout& layout, const std::vector<Trait>& traits) {
  for (const Trait& trait : traits) {
    const std::vector<double> values = layout.reordered(trait.values);
    rows_.push_back({1, means_in(layout, values, true), means_in(layout, values, false)});
    std::vector<double> gaps = gaps_in(layout, values);
    double size = 0;
    for (const double gap : gaps) size += std::abs(gap);
    const double spread = root_mean_square(layout, gaps);
    // A sum that varies only by rounding is left out.
    for (double& gap : gaps) gap = spread > 1e-9 * size ? gap / spread : 0;
    sums_.add_sum(layout, gaps);
  }
  take_real(layout, rows_.size() + 1);
}

void BalanceCheck::summarize(const std::vector<Lanes>& sums, std::vector<Lanes>& statistics) const {
  statistics.back() = 0;
  for (std::size_t trait = 0; trait < sums.size(); ++trait) {
    statistics[trait] = larger(sums[trait], 0 - sums[trait]);
    statistics.back() = larger(statistics.back(), statistics[trait]);
  }
}

}  // namespace arate::design
