#pragma once

#include <vector>

#include "arate/design/covariate_basis.h"
#include "arate/trial_design.h"

// The design test. docs/proofs/design-test.md has the method and its proof, in the terms used here.
namespace arate::design {

struct Block {
  /// Its clusters are the `size` from `first` on, of which `treated` are treated.
  int first = 0;
  int size = 0;
  int treated = 0;

  double treated_share() const { return static_cast<double>(treated) / size; }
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
  /// The least part of its unadjusted weight that a unit keeps: 1 when nothing is adjusted for.
  double floor = 1;

  int units() const { return static_cast<int>(shares.size()); }
  int reporters() const { return static_cast<int>(outcomes.size()); }
  int groups() const { return static_cast<int>(group_shares.size()); }
  bool treated(int unit) const { return clusters[cluster_of[unit]].treated; }
  const Block& block_of(int unit) const { return blocks[clusters[cluster_of[unit]].block]; }
  double baseline(int unit) const { return baselines.empty() ? 0 : baselines[unit]; }

  /// The inverse of the chance of the arm that the unit got, negative for a control.
  double contrast(int unit) const {
    const double chance = block_of(unit).treated_share();
    return treated(unit) ? 1 / chance : -1 / (1 - chance);
  }
  /// A column of the TrialDesign, in the layout's order.
  std::vector<double> reordered(const std::vector<double>& column) const;
  /// What the covariates leave of each unit's contrast.
  std::vector<double> contrast_residuals() const;
};

inline int arm_of(int group, bool treated) {
  return 2 * group + (treated ? 1 : 0);
}

/// Throws InputError for a design that cannot be tested.
Layout lay_out(const TrialDesign& design, const UnitOutcomes& outcomes);

}  // namespace arate::design
