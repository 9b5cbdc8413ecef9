#include "arate/design/layout.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "arate/design/canonical_order.h"
#include "arate/design/checks.h"

namespace arate::design {
namespace {

constexpr double kAdjustedFloor = 0.7;

std::vector<double> reordered(const std::vector<double>& column, const std::vector<int>& units) {
  std::vector<double> values;
  values.reserve(units.size());
  for (const int unit : units) values.push_back(column[unit]);
  return values;
}

std::vector<double> shares_of(const TrialDesign& design, const std::vector<int>& units) {
  std::vector<double> shares = design.weights.empty() ? std::vector<double>(units.size(), 1)
                                                      : reordered(design.weights, units);
  const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
  for (double& share : shares) share /= total;
  return shares;
}

void add_groups(const TrialDesign& design, const CanonicalOrder& order, Layout& layout) {
  for (const std::vector<std::vector<int>>& clusters : order.blocks) {
    Block block{static_cast<int>(layout.clusters.size()), static_cast<int>(clusters.size())};
    for (const std::vector<int>& members : clusters) {
      Cluster cluster{static_cast<int>(layout.blocks.size()),
                      design.treated[order.units[members[0]]]};
      for (const int unit : members) {
        layout.cluster_of[unit] = static_cast<int>(layout.clusters.size());
        cluster.share += layout.shares[unit];
      }
      block.treated += cluster.treated ? 1 : 0;
      layout.clusters.push_back(cluster);
    }
    layout.blocks.push_back(block);
  }
}

}  // namespace

std::vector<double> Layout::contrast_residuals() const {
  std::vector<double> contrasts(units());
  for (int unit = 0; unit < units(); ++unit) contrasts[unit] = contrast(unit);
  return basis.residuals(std::move(contrasts), shares);
}

Layout lay_out(const TrialDesign& design, const UnitOutcomes& outcomes) {
  check_columns(design, outcomes);
  const CanonicalOrder order = canonical_order(design, outcomes);
  Layout layout;
  layout.shares = shares_of(design, order.units);
  layout.cluster_of.resize(order.units.size());
  add_groups(design, order, layout);
  for (const int unit : order.units) {
    if (std::isnan(outcomes.values[unit])) break;
    layout.outcomes.push_back(outcomes.values[unit]);
    layout.control_reporters += design.treated[unit] ? 0 : 1;
  }
  check_arms(layout);

  std::vector<std::vector<double>> covariates;
  covariates.reserve(design.covariates.size() + 1);
  for (const auto& column : design.covariates) covariates.push_back(reordered(column, order.units));
  if (!outcomes.baseline.empty()) {
    covariates.push_back(reordered(outcomes.baseline, order.units));
    layout.baselines = with_blanks_filled(covariates.back(), layout.shares);
    layout.baselines.resize(layout.outcomes.size());
  }
  if (!covariates.empty() || !design.clusters.empty() || !design.weights.empty()) {
    layout.floor = kAdjustedFloor;
  }
  std::vector<int> block_of;
  block_of.reserve(order.units.size());
  for (const int cluster : layout.cluster_of) block_of.push_back(layout.clusters[cluster].block);
  layout.basis = CovariateBasis(covariates, layout.shares, block_of);
  check_something_varies(layout);
  return layout;
}

}  // namespace arate::design
