#include "arate/design/layout.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>

#include "arate/design/checks.h"
#include "arate/design/constants.h"
#include "arate/stats/moments.h"

namespace arate::design {
namespace {

using Members = std::vector<int>;

/// Negative, zero or positive, by all that is known of two units but their groups.
class UnitComparer {
 public:
  UnitComparer(const TrialDesign& design, const UnitOutcomes& outcomes, const WorkMeter& meter)
      : design_(design),
        meter_(meter),
        columns_{&outcomes.values, &outcomes.baseline, &design.weights} {
    for (const auto& column : design.covariates) columns_.push_back(&column);
    std::erase_if(columns_, [](const auto* column) { return column->empty(); });
  }

  int operator()(int first, int second) const {
    if (const int gap = section(first) - section(second); gap != 0) return gap;
    for (const auto* column : columns_) {
      meter_.count(5);
      const double a = sortable((*column)[first]);
      const double b = sortable((*column)[second]);
      if (a != b) return a < b ? -1 : 1;
    }
    return 0;
  }

 private:
  static double sortable(double value) { return std::isnan(value) ? kInfinity : value; }
  int section(int unit) const {
    return (std::isnan((*columns_[0])[unit]) ? 2 : 0) + (design_.treated[unit] ? 1 : 0);
  }

  const TrialDesign& design_;
  const WorkMeter& meter_;
  std::vector<const std::vector<double>*> columns_;
};

/// The items 0..count-1 gathered by label, each group in rising order.
template <typename Label>
std::vector<Members> gather(int count, Label label_of) {
  std::unordered_map<int, std::size_t> places;
  std::vector<Members> groups;
  for (int item = 0; item < count; ++item) {
    const auto [place, fresh] = places.try_emplace(label_of(item), groups.size());
    if (fresh) groups.emplace_back();
    groups[place->second].push_back(item);
  }
  return groups;
}

/// Sorts groups by their members' kinds, and returns the groups' own kinds. Items of one kind can
/// be exchanged without changing anything.
std::vector<int> sort_groups(std::vector<Members>& groups, const std::vector<int>& kinds) {
  const auto before = [&](const Members& first, const Members& second) {
    return std::lexicographical_compare(first.begin(), first.end(), second.begin(), second.end(),
                                        [&](int a, int b) { return kinds[a] < kinds[b]; });
  };
  std::sort(groups.begin(), groups.end(), before);
  std::vector<int> group_kinds(groups.size());
  for (std::size_t at = 1; at < groups.size(); ++at) {
    group_kinds[at] = group_kinds[at - 1] + (before(groups[at - 1], groups[at]) ? 1 : 0);
  }
  return group_kinds;
}

/// Units, clusters and blocks, ordered by their contents alone. So one seed gives one result,
/// however the rows are sorted and the groups are labelled.
struct CanonicalOrder {
  /// The design's units, in the order that Layout describes.
  std::vector<int> units;
  /// Each block's clusters, and each cluster's positions in `units`.
  std::vector<std::vector<std::vector<int>>> blocks;
};

CanonicalOrder canonical_order(const TrialDesign& design, const UnitOutcomes& outcomes,
                               const WorkMeter& meter) {
  const int count = static_cast<int>(design.treated.size());
  const UnitComparer compare(design, outcomes, meter);
  std::vector<int> units(count);
  std::iota(units.begin(), units.end(), 0);
  std::sort(units.begin(), units.end(), [&](int a, int b) { return compare(a, b) < 0; });
  std::vector<int> kinds(count);
  for (int at = 1; at < count; ++at) {
    kinds[at] = kinds[at - 1] + (compare(units[at - 1], units[at]) < 0 ? 1 : 0);
  }

  std::vector<Members> clusters = gather(
      count, [&](int at) { return design.clusters.empty() ? at : design.clusters[units[at]]; });
  const std::vector<int> cluster_kinds = sort_groups(clusters, kinds);
  std::vector<Members> blocks = gather(static_cast<int>(clusters.size()), [&](int cluster) {
    return design.blocks.empty() ? 0 : design.blocks[units[clusters[cluster][0]]];
  });
  sort_groups(blocks, cluster_kinds);

  // Units of one kind are placed in the order of their clusters, so that sums round alike too.
  std::vector<int> next_place(count);
  for (int at = count - 1; at >= 0; --at) next_place[kinds[at]] = at;
  CanonicalOrder order{std::vector<int>(count), {}};
  for (const Members& block : blocks) {
    order.blocks.emplace_back();
    for (const int cluster : block) {
      for (int& member : clusters[cluster]) {
        const int place = next_place[kinds[member]]++;
        order.units[place] = units[member];
        member = place;
      }
      order.blocks.back().push_back(std::move(clusters[cluster]));
    }
  }
  return order;
}

std::vector<double> shares_of(const TrialDesign& design, const Layout& layout) {
  std::vector<double> shares = design.weights.empty()
                                   ? std::vector<double>(design.treated.size(), 1)
                                   : layout.reordered(design.weights);
  const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
  for (double& share : shares) share /= total;
  return shares;
}

void add_reporters(const TrialDesign& design, const UnitOutcomes& outcomes, Layout& layout) {
  const int groups = groups_in(design);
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

}  // namespace

Layout lay_out(const TrialDesign& given, const UnitOutcomes& outcomes, WorkMeter meter) {
  const CheckedDesign checked(given, outcomes);
  const TrialDesign& design = checked.design();
  Layout layout;
  layout.meter = std::move(meter);
  const CanonicalOrder order = canonical_order(design, outcomes, layout.meter);
  layout.source = order.units;
  layout.shares = shares_of(design, layout);
  layout.cluster_of.resize(order.units.size());
  add_blocks(design, order, layout);
  add_reporters(design, outcomes, layout);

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
  layout.basis = CovariateBasis(covariates, layout.shares, block_of, layout.meter);
  std::vector<double> contrasts(layout.units());
  for (int unit = 0; unit < layout.units(); ++unit) contrasts[unit] = layout.contrast(unit);
  layout.contrast_residuals = layout.residuals(std::move(contrasts));
  check_something_varies(layout);
  return layout;
}

Layout checked_layout(const TrialDesign& design, const UnitOutcomes& outcomes,
                      const TestOptions& options, WorkMeter meter) {
  check_options(design, options);
  return lay_out(design, outcomes, std::move(meter));
}

std::vector<Block> check_trial(const TrialDesign& design, const UnitOutcomes& outcomes,
                               const TestOptions& options, const WorkMeter& meter) {
  check_options(design, options);
  const CheckedDesign checked(design, outcomes);
  return checked.surely_varies(outcomes, meter) ? checked.blocks()
                                                : lay_out(design, outcomes, meter).blocks;
}

std::vector<double> Layout::residuals(std::vector<double> values) const {
  meter.count((2.0 * basis.rank() + 10) * units());
  return basis.residuals(std::move(values), shares);
}

std::vector<double> Layout::reordered(const std::vector<double>& column) const {
  meter.count(20.0 * units());
  std::vector<double> values;
  values.reserve(source.size());
  for (const int unit : source) values.push_back(column[unit]);
  return values;
}

}  // namespace arate::design
