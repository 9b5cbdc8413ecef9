#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "arate/import/import.h"
#include "arate/stats/random.h"

// Clean simulated trials as their authors would save them, for measuring false doubts.
namespace arate::testing {

/// A dataset, column by column, with the options that read it rightly.
struct SimulatedFile {
  using Texts = std::vector<std::string>;

  Texts names;
  std::vector<Texts> columns;
  ImportOptions options{.treatment = "treat", .outcomes = {"y"}};

  int rows() const { return static_cast<int>(columns[0].size()); }
  Texts& operator[](const std::string& name) {
    return columns.at(std::find(names.begin(), names.end(), name) - names.begin());
  }
  /// `cell` gives a row's text or number. It is called for the rows in order.
  template <typename Cell>
  void add(const std::string& name, int count, Cell cell) {
    Texts cells;
    cells.reserve(count);
    for (int row = 0; row < count; ++row) cells.push_back(fmt::format("{}", cell(row)));
    names.push_back(name);
    columns.push_back(std::move(cells));
  }
  /// The rows at these indices, in their order.
  SimulatedFile with_rows(const std::vector<int>& rows) const {
    SimulatedFile file{{}, {}, options};
    for (std::size_t at = 0; at < names.size(); ++at)
      file.add(names[at], static_cast<int>(rows.size()),
               [&](int row) { return columns[at][rows[row]]; });
    return file;
  }
  std::string text() const {
    std::string text;
    for (int row = -1; row < rows(); ++row) {
      for (std::size_t at = 0; at < names.size(); ++at)
        text.append(row < 0 ? names[at] : columns[at][row]) += at + 1 < names.size() ? ',' : '\n';
    }
    return text;
  }
};

enum class Lottery { single, blocks, unequal_blocks, clusters, paired_clusters };

struct FileScenario {
  int units = 200;
  double treated_share = 0.5;
  Lottery lottery = Lottery::single;
  /// Of the outcome; 0 makes it a score in whole numbers.
  int decimals = 2;
  /// Without them, there are only the arm, the outcome and its baseline.
  bool other_columns = true;
  /// The other columns are called v1, v2 and so on, so that only their contents can tell.
  bool anonymous = true;
};

inline int draw_below(Random& random, int limit) {
  return static_cast<int>(random.below(static_cast<std::uint32_t>(limit)));
}

/// Treats `share` of the members, and at least one in each arm.
inline void hold_lottery(const std::vector<int>& members, double share, Random& random,
                         std::vector<int>& treated) {
  auto left = static_cast<int>(members.size());
  int to_treat = std::max(1, std::min(static_cast<int>(std::lround(share * left)), left - 1));
  for (const int member : members) {
    treated[member] = draw_below(random, left--) < to_treat ? 1 : 0;
    to_treat -= treated[member];
  }
}

struct SimulatedUnit {
  int treated = 0;
  int block = 0;
  int cluster = 0;
  /// What the unit, its block and its cluster bring to every measurement.
  double level = 0;
  bool reported = true;
};

inline std::vector<SimulatedUnit> simulated_units(const FileScenario& scenario, Random& random) {
  const bool paired = scenario.lottery == Lottery::paired_clusters;
  const bool clustered = paired || scenario.lottery == Lottery::clusters;
  const bool blocked = scenario.lottery != Lottery::single && !clustered;
  const int clusters =
      clustered ? 2 * (5 + draw_below(random, std::min(scenario.units / 10, 60))) : scenario.units;
  const int blocks = paired    ? clusters / 2
                     : blocked ? 2 + draw_below(random, std::min(scenario.units / 15, 39))
                               : 1;
  std::vector<std::vector<int>> members(blocks);
  std::vector<int> block_of(clusters);
  for (int cluster = 0; cluster < clusters; ++cluster) {
    block_of[cluster] = cluster < 2 * blocks ? cluster % blocks : draw_below(random, blocks);
    members[block_of[cluster]].push_back(cluster);
  }
  std::vector<int> treated(clusters);
  std::vector<double> levels(clusters);
  for (const std::vector<int>& block : members) {
    const bool unequal = scenario.lottery == Lottery::unequal_blocks;
    hold_lottery(block, unequal ? 0.2 + 0.6 * random.uniform() : scenario.treated_share, random,
                 treated);
    const double level = 0.4 * random.normal();
    for (const int cluster : block) levels[cluster] = level + 0.4 * random.normal();
  }
  const double attrition = 0.08 + 0.25 * random.uniform();
  std::vector<SimulatedUnit> units;
  units.reserve(scenario.units);
  for (int unit = 0; unit < scenario.units; ++unit) {
    const int cluster = unit < clusters ? unit : draw_below(random, clusters);
    const double level = levels[cluster] + 0.7 * random.normal();
    const double risk = attrition * (treated[cluster] == 1 ? 0.8 : 1.2) * (level < 0 ? 1.3 : 0.7);
    units.push_back(
        {treated[cluster], block_of[cluster], cluster, level, unit > 0 && random.uniform() > risk});
  }
  return units;
}

}  // namespace arate::testing
