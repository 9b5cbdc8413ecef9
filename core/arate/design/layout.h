#pragma once

#include <vector>

#include "arate/design/covariate_basis.h"
#include "arate/options.h"
#include "arate/trial_design.h"

// The design test. docs/proofs/design-test.md has the method and its proof, in the terms used here.
namespace arate::design {

struct Block {
  /// Its clusters are the `size` from `first` on, of which `treated` are treated.
  int first = 0;
  int size = 0;
  int treated = 0;

  double treated_share() const { return static_cast<double>(treated) / size; }
  /// The inverse of the chance of an arm, negative for the controls.
  double contrast(bool arm) const { return arm ? 1 / treated_share() : -1 / (1 - treated_share()); }
};

struct Cluster {
  int block = 0;
  bool treated = false;
  /// The total of its units' shares.
  double share = 0;
};

/// One outcome of a trial, in an order that no row order or label affects. Units come as control
/// reporters, then treated reporters, each by rising outcome, and then dropouts.
struct Layout {
  std::vector<Block> blocks;
  std::vector<Cluster> clusters;
  /// For each unit. The shares are the weights, scaled to sum to 1.
  std::vector<int> cluster_of;
  std::vector<double> shares;
  std::vector<int> group_of;
  /// Its position in the TrialDesign.
  std::vector<int> source;
  /// For each reporter. Without a baseline, `baselines` is empty.
  std::vector<double> outcomes;
  std::vector<double> baselines;
  int control_reporters = 0;
  /// The reporters of each group's arms, by rising outcome, at `arm_of(group, treated)`.
  std::vector<std::vector<int>> arms;
  /// The total of each group's shares.
  std::vector<double> group_shares;
  CovariateBasis basis;
  /// The least share of its unadjusted weight that a unit keeps: 1 when nothing is adjusted for.
  double floor = 1;
  /// What the covariates leave of each unit's contrast.
  std::vector<double> contrast_residuals;
  /// Whatever works on the basis tells it so, and may then throw Stopped.
  WorkMeter meter;

  int units() const { return static_cast<int>(shares.size()); }
  int reporters() const { return static_cast<int>(outcomes.size()); }
  int groups() const { return static_cast<int>(group_shares.size()); }
  bool treated(int unit) const { return clusters[cluster_of[unit]].treated; }
  const Block& block_of(int unit) const { return blocks[clusters[cluster_of[unit]].block]; }
  double baseline(int unit) const { return baselines.empty() ? 0 : baselines[unit]; }
  double contrast(int unit) const { return block_of(unit).contrast(treated(unit)); }

  /// A column of the TrialDesign, in the layout's order.
  std::vector<double> reordered(const std::vector<double>& column) const;
  /// What the covariates leave of a value for each unit.
  std::vector<double> residuals(std::vector<double> values) const;
};

inline int arm_of(int group, bool treated) {
  return 2 * group + (treated ? 1 : 0);
}

/// Throws InputError for a design that cannot be tested, and Stopped if the meter says so.
Layout lay_out(const TrialDesign& design, const UnitOutcomes& outcomes, WorkMeter meter = {});
/// The same, once the options are checked too.
Layout checked_layout(const TrialDesign& design, const UnitOutcomes& outcomes,
                      const TestOptions& options, WorkMeter meter = {});

/// Throws as `checked_layout` would, but nearly always without laying the trial out. Returns the
/// sizes of its blocks, in any order.
std::vector<Block> check_trial(const TrialDesign& design, const UnitOutcomes& outcomes,
                               const TestOptions& options, const WorkMeter& meter = {});

}  // namespace arate::design
