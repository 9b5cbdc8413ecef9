#pragma once

#include <cstdint>

#include "arate/trial_design.h"

namespace arate {

/// How to simulate a trial. The defaults are Chang and Yu's scenario with an effect of 1.
struct Scenario {
  int units = 100;
  int treated = 50;
  /// Shares of always-reporters and of if-reporters, who report only when treated. They are rounded
  /// to whole units, and the rest never report.
  double always_share = 0.9;
  double if_share = 0.05;
  /// The average effect on each trial's own always-reporters, exactly.
  double effect = 1;
  /// How much higher the if-reporters' outcomes are. Untreated outcomes are standard normal.
  double if_shift = 0;
  /// The standard deviation of treated outcomes. At 1, the effect is the same for every unit.
  double spread = 1;

  /// Blocks of nearly equal numbers of clusters, or of units, each with its share of the treated.
  int blocks = 1;
  /// The mean size of the clusters that are assigned whole. Their number, and the number treated,
  /// are `units` and `treated` over this, rounded.
  int cluster_size = 1;
  /// The clusters' sizes range evenly over this share of the mean, below and above it.
  double size_variation = 0;
  /// The shares of the untreated outcomes' variance that lie between blocks, and between the
  /// clusters of a block.
  double block_correlation = 0;
  double cluster_correlation = 0;
  /// The correlation of a baseline with the untreated outcome. At 0 there is no baseline.
  double baseline_correlation = 0;

  /// The share who report only as controls, and how much higher their outcomes are. Alone they are
  /// dropout that treatment causes; beside if-reporters, the fewer of the two kinds are defiers.
  double if_control_share = 0;
  double if_control_shift = 0;
  /// Groups of nearly equal size that are known beforehand, and the share of the untreated
  /// outcomes' variance that lies between them.
  int groups = 1;
  double group_correlation = 0;
  /// Whether the if-reporters are all in the first half of the groups, and those who report only
  /// as controls in the rest.
  bool opposite = false;
  /// Whether the test trims within the groups.
  bool within = false;

  /// Above 0, outcomes and baselines are 0 or 1, and this is the controls' chance of a 1. The
  /// effect then adds to that chance. Shifts and correlations apply to the normal values that are
  /// cut.
  double event_rate = 0;

  /// How many clusters `count` units make.
  int in_clusters(int count) const;
  /// Whether it has anything that only the design test can use.
  bool needs_design_test() const {
    return blocks > 1 || cluster_size > 1 || baseline_correlation != 0 || within;
  }
};

/// Throws InputError for a scenario that cannot be simulated.
void validate(const Scenario& scenario);

struct SimulatedTrial {
  TrialDesign design;
  UnitOutcomes outcomes;

  /// As someone who ignored the design would see it.
  Trial plain() const;
};

/// The data depend only on the scenario, the seed and the replication's number.
SimulatedTrial simulate_units(const Scenario& scenario, std::uint32_t seed, int replication);

inline Trial simulate_trial(const Scenario& scenario, std::uint32_t seed, int replication) {
  return simulate_units(scenario, seed, replication).plain();
}

/// The seed of that replication's random draws, unrelated to its data.
std::uint32_t seed_for_draws(std::uint32_t seed, int replication);

}  // namespace arate
