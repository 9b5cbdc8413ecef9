#include <algorithm>
#include <cmath>
#include <map>

#include "arate/sensitivity/dropout_counter.h"
#include "arate/stats/moments.h"

namespace arate::design {
namespace {

struct Cells {
  std::vector<int> of_unit;
  /// Whether each cell is one of the trait's values.
  bool are_values;
};

/// Its values if they are few; else up to and above its median. Blanks are a cell.
Cells cells_of(const std::vector<double>& values, bool is_categorical) {
  std::vector<double> known = values;
  std::erase_if(known, [](double value) { return std::isnan(value); });
  std::sort(known.begin(), known.end());
  const bool has_blanks = known.size() < values.size();
  const double median = known.empty() ? 0 : known[(known.size() - 1) / 2];
  known.erase(std::unique(known.begin(), known.end()), known.end());
  const bool splits = !is_categorical && known.size() > kMostGroups;
  if (splits) known = {median};
  Cells cells{{}, !splits && !has_blanks};
  for (const double value : values) {
    const auto place = std::lower_bound(known.begin(), known.end(), value) - known.begin();
    cells.of_unit.push_back(std::isnan(value) ? 0 : 1 + static_cast<int>(place));
  }
  return cells;
}

struct Cell {
  double variance = 0;
  /// For each arm, the total s|h| of its units and of its reporters.
  std::array<double, 2> assigned{};
  std::array<double, 2> reported{};
  double share = 0;
  /// The dropouts' total s in each cluster.
  std::map<int, double> lost{};
};

}  // namespace

OppositeCheck::OppositeCheck(const Layout& layout, const std::vector<Trait>& traits) {
  std::vector<int> blocks;
  blocks.reserve(layout.units());
  for (const int cluster : layout.cluster_of) blocks.push_back(layout.clusters[cluster].block);
  add_division(layout, blocks, {.makes_groups = true});
  for (int trait = 0; trait < static_cast<int>(traits.size()); ++trait) {
    const Cells cells =
        cells_of(layout.reordered(traits[trait].values), traits[trait].is_categorical);
    add_division(layout, cells.of_unit, {.trait = trait, .makes_groups = cells.are_values});
  }
  take_real(layout, 2 * divisions_.size());
}

void OppositeCheck::add_division(const Layout& layout, const std::vector<int>& cell_of,
                                 OppositeDirections about) {
  // With the sorting of its trait.
  layout.meter.count(100.0 * layout.units());
  std::vector<Cell> cells(1 + *std::max_element(cell_of.begin(), cell_of.end()));
  for (int unit = 0; unit < layout.units(); ++unit) {
    Cell& cell = cells[cell_of[unit]];
    const double share = layout.shares[unit];
    const double chance = layout.block_of(unit).treated_share();
    const double weight = share * std::abs(layout.contrast(unit));
    cell.share += share;
    cell.variance += square(share) / (chance * (1 - chance));
    cell.assigned[layout.treated(unit)] += weight;
    if (unit < layout.reporters()) {
      cell.reported[layout.treated(unit)] += weight;
    } else {
      cell.lost[layout.cluster_of[unit]] += share;
    }
  }
  std::erase_if(cells, [](const Cell& cell) { return cell.share == 0; });
  if (cells.size() < 2) return;

  // For each arm, those who would report in it alone, and all who report in it.
  std::array<double, 2> alone{};
  std::array<double, 2> all{};
  about.makes_groups = about.makes_groups && cells.size() <= kMostGroups;
  for (const Cell& cell : cells) {
    about.makes_groups = about.makes_groups && std::min(cell.reported[0], cell.reported[1]) > 0;
    for (int arm = 0; arm < 2 && std::min(cell.assigned[0], cell.assigned[1]) > 0; ++arm) {
      const double rate = cell.reported[arm] / cell.assigned[arm];
      all[arm] += cell.share * rate;
      alone[arm] +=
          cell.share * std::max(0.0, rate - cell.reported[1 - arm] / cell.assigned[1 - arm]);
    }
    if (cell.lost.empty() || cell.variance == 0) continue;
    sums_.begin_sum();
    for (const auto& [cluster, share] : cell.lost)
      sums_.add(layout, cluster, -share / std::sqrt(cell.variance));
  }
  const int fewer = all[1] < all[0] ? 1 : 0;
  about.defiers = all[fewer] > 0 ? alone[fewer] / all[fewer] : 0;
  divisions_.push_back(about);
  ends_.push_back(sums_.size());
}

void OppositeCheck::summarize(const std::vector<Lanes>& sums,
                              std::vector<Lanes>& statistics) const {
  std::size_t cell = 0;
  for (std::size_t division = 0; division < ends_.size(); ++division) {
    Lanes kept_in;
    Lanes driven_out;
    for (; cell < ends_[division]; ++cell) {
      const Lanes positive = larger(sums[cell], 0);
      const Lanes negative = sums[cell] - positive;
      kept_in += positive * positive;
      driven_out += negative * negative;
    }
    statistics[2 * division] = kept_in;
    statistics[2 * division + 1] = driven_out;
  }
}

}  // namespace arate::design
