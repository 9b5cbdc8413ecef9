#include "arate/design/layout.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>

#include "arate/design/canonical_order.h"
#include "arate/design/checks.h"
#include "arate/design/constants.h"

namespace arate::design {
namespace {

std::vector<double> shares_of(const TrialDesign& design, const Layout& layout) {
  std::vector<double> shares = design.weights.empty()
                                   ? std::vector<double>(design.treated.size(), 1)
                                   : layout.reordered(design.weights);
  const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
  for (double& share : shares) share /= total;
  return shares;
}

/// The groups join the covariates. Where they can, they are also the blocks: that conditions on how
/// many each group treated, which keeps the test exact.
TrialDesign adjusted_for_groups(TrialDesign design, int groups) {
  for (int group = 0; group < groups; ++group) {
    std::vector<double>& indicator = design.covariates.emplace_back();
    for (const int own : design.groups) indicator.push_back(own == group ? 1 : 0);
  }
  std::unordered_map<int, int> group_of_cluster;
  for (std::size_t unit = 0; unit < design.clusters.size(); ++unit) {
    const int group = design.groups[unit];
    if (group_of_cluster.try_emplace(design.clusters[unit], group).first->second != group) {
      return design;
    }
  }
  if (design.blocks.empty()) design.blocks = design.groups;
  return design;
}

void add_reporters(const TrialDesign& design, const UnitOutcomes& outcomes, int groups,
                   Layout& layout) {
  layout.arms.resize(2 * groups);
  layout.group_shares.resize(groups);
  for (int unit = 0; unit < layout.units(); ++unit) {
    const int source = layout.source[unit];
    const int group = layout.group_of.emplace_back(groups > 1 ? design.groups[source] : 0);
    layout.group_shares[group] += layout.shares[unit];
    if (std::isnan(outcomes.values[source])) continue;
    layout.outcomes.push_back(outcomes.values[source]);
    layout.control_reporters += design.treated[source] ? 0 : 1;
    layout.arms[arm_of(group, design.treated[source])].push_back(unit);
  }
  if (groups == 1) layout.group_shares = {1};
}

void add_blocks(const TrialDesign& design, const CanonicalOrder& order, Layout& layout) {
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

Layout lay_out_checked(const TrialDesign& design, const UnitOutcomes& outcomes, int groups) {
  const CanonicalOrder order = canonical_order(design, outcomes);
  Layout layout;
  layout.source = order.units;
  layout.shares = shares_of(design, layout);
  layout.cluster_of.resize(order.units.size());
  add_blocks(design, order, layout);
  add_reporters(design, outcomes, groups, layout);
  check_arms(layout);

  std::vector<std::vector<double>> covariates;
  covariates.reserve(design.covariates.size() + 1);
  for (const auto& column : design.covariates) covariates.push_back(layout.reordered(column));
  if (!outcomes.baseline.empty()) {
    covariates.push_back(layout.reordered(outcomes.baseline));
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

}  // namespace

std::vector<double> Layout::contrast_residuals() const {
  std::vector<double> contrasts(units());
  for (int unit = 0; unit < units(); ++unit) contrasts[unit] = contrast(unit);
  return basis.residuals(std::move(contrasts), shares);
}

std::vector<double> Layout::reordered(const std::vector<double>& column) const {
  std::vector<double> values;
  values.reserve(source.size());
  for (const int unit : source) values.push_back(column[unit]);
  return values;
}

Layout lay_out(const TrialDesign& design, const UnitOutcomes& outcomes) {
  check_columns(design, outcomes);
  const int groups =
      design.groups.empty() ? 1 : 1 + *std::max_element(design.groups.begin(), design.groups.end());
  return groups == 1 ? lay_out_checked(design, outcomes, 1)
                     : lay_out_checked(adjusted_for_groups(design, groups), outcomes, groups);
}

}  // namespace arate::design
