#include "arate/design/canonical_order.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>

#include "arate/stats/moments.h"

namespace arate::design {
namespace {

using Members = std::vector<int>;

/// Negative, zero or positive, by all that is known of two units but their groups.
class UnitComparer {
 public:
  UnitComparer(const TrialDesign& design, const UnitOutcomes& outcomes)
      : design_(design), columns_{&outcomes.values, &outcomes.baseline, &design.weights} {
    for (const auto& column : design.covariates) columns_.push_back(&column);
    std::erase_if(columns_, [](const auto* column) { return column->empty(); });
  }

  int operator()(int first, int second) const {
    if (const int gap = section(first) - section(second); gap != 0) return gap;
    for (const auto* column : columns_) {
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

}  // namespace

CanonicalOrder canonical_order(const TrialDesign& design, const UnitOutcomes& outcomes) {
  const int count = static_cast<int>(design.treated.size());
  const UnitComparer compare(design, outcomes);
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

}  // namespace arate::design
