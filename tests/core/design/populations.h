#pragma once

// Seeded, simulated populations, small enough to go through every assignment.

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "arate/design/inference.h"
#include "arate/stats/random.h"

namespace arate::testing {

using Treated = std::vector<bool>;

struct Population {
  /// With one of its assignments.
  TrialDesign design;
  std::vector<double> baseline{};
  /// The outcomes in each arm, NaN where the unit would not report.
  std::vector<double> if_treated{};
  std::vector<double> if_control{};
  /// The true direction, and the always-reporters' effect.
  Direction direction = Direction::raises;
  double effect = 0;

  TrialDesign design_under(const Treated& treated) const {
    TrialDesign assigned = design;
    assigned.treated = treated;
    return assigned;
  }
  UnitOutcomes outcomes_under(const Treated& treated) const {
    UnitOutcomes outcomes{{}, baseline};
    for (std::size_t unit = 0; unit < treated.size(); ++unit) {
      outcomes.values.push_back((treated[unit] ? if_treated : if_control)[unit]);
    }
    return outcomes;
  }
};

inline int cluster_of(const TrialDesign& design, std::size_t unit) {
  return design.clusters.empty() ? static_cast<int>(unit) : design.clusters[unit];
}
inline int block_of(const TrialDesign& design, std::size_t unit) {
  return design.blocks.empty() ? 0 : design.blocks[unit];
}

/// Every set of clusters, numbered from 0, that treats as many in each block as `design` does.
inline std::vector<Treated> all_assignments(const TrialDesign& design) {
  const std::size_t units = design.treated.size();
  const auto counts = [&](const Treated& treated) {
    std::map<int, std::set<int>> clusters;
    for (std::size_t unit = 0; unit < units; ++unit) {
      if (treated[unit]) clusters[block_of(design, unit)].insert(cluster_of(design, unit));
    }
    std::map<int, std::size_t> sizes;
    for (const auto& [block, members] : clusters) sizes[block] = members.size();
    return sizes;
  };
  const auto wanted = counts(design.treated);
  std::vector<Treated> all;
  for (unsigned set = 0; set < 2U << cluster_of(design, units - 1); ++set) {
    Treated treated(units);
    for (std::size_t unit = 0; unit < units; ++unit)
      treated[unit] = set >> cluster_of(design, unit) & 1;
    if (counts(treated) == wanted) all.push_back(treated);
  }
  return all;
}

inline TrialDesign random_design(Random& random) {
  // Each block's clusters, and how many are treated: one lottery, pairs, and unequal shares.
  const std::vector<std::vector<std::pair<int, int>>> lotteries{
      {{7, 3}},
      {{7, 2}},
      {{7, 5}},
      {{8, 4}},
      {{2, 1}, {2, 1}, {2, 1}, {2, 1}, {2, 1}},
      {{4, 1}, {5, 3}},
      {{3, 2}, {3, 1}, {2, 1}}};
  const auto& shape = lotteries[random.below(lotteries.size())];
  const bool clustered = random.below(2) == 0;
  TrialDesign design;
  for (int block = 0, cluster = 0; block < static_cast<int>(shape.size()); ++block) {
    for (int place = 0; place < shape[block].first; ++place, ++cluster) {
      const std::size_t end = design.treated.size() + 1 + (clustered ? random.below(4) : 0);
      design.treated.resize(end, place < shape[block].second);
      if (shape.size() > 1) design.blocks.resize(end, block);
      if (clustered) design.clusters.resize(end, cluster);
    }
  }
  const auto column = [&](auto value) {
    std::vector<double> values(design.treated.size());
    std::generate(values.begin(), values.end(), value);
    return values;
  };
  if (random.below(3) == 0) design.weights = column([&] { return std::exp(random.normal()); });
  if (!design.weights.empty() && random.below(4) == 0) design.weights[0] = 1e8;
  if (random.below(3) == 0) {
    design.covariates = {column([&] { return random.below(8) == 0 ? NAN : random.normal(); })};
  }
  return design;
}

inline Population random_population(Random& random) {
  Population population{random_design(random)};
  const int shape = static_cast<int>(random.below(4));
  const bool binary = shape == 0;
  const bool with_baseline = random.below(3) == 0;
  population.direction = random.below(2) == 0 ? Direction::raises : Direction::lowers;
  population.effect = std::array{0.0, 0.0, 1.0, -1.0, 0.7, -2.5}[random.below(binary ? 4 : 6)];
  // If-reporters do most harm when they all lie to one side, whether just beyond the rest or far.
  const double harm =
      (random.below(2) == 0 ? 1 : -1) * std::array{1.0, 3.0, 1000.0}[random.below(3)];
  const double if_share = 0.5 * random.uniform();
  for (std::size_t unit = 0; unit < population.design.treated.size(); ++unit) {
    const double noise = random.normal();
    double control = shape == 1 ? std::round(noise) : shape == 2 ? std::exp(noise) : noise;
    if (binary) control = population.effect == 0 ? noise > 0.5 : population.effect < 0;
    double treated = control + population.effect;
    if (with_baseline)
      population.baseline.push_back(std::round(4 * noise + 2 * random.normal()) / 4);
    const double kind = random.uniform();
    if (kind < if_share) {
      treated = control = binary ? harm > 0 : control + harm;
      (population.direction == Direction::raises ? control : treated) = NAN;
    } else if (kind > 0.92) {
      treated = control = NAN;
    }
    population.if_treated.push_back(treated);
    population.if_control.push_back(control);
  }
  return population;
}

/// Whether no share x of the equally likely p-values is at or below less than x.
inline bool holds_level(std::vector<double> p_values) {
  std::sort(p_values.begin(), p_values.end());
  for (std::size_t rank = 1; rank <= p_values.size(); ++rank) {
    if (static_cast<double>(rank) / p_values.size() > p_values[rank - 1] + 1e-12) return false;
  }
  return true;
}

}  // namespace arate::testing
