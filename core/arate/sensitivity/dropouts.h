#pragma once

#include <array>
#include <optional>
#include <vector>

#include "arate/options.h"
#include "arate/trial_design.h"

// Two checks on who dropped out. Each ranks the trial among the assignments of its design.
namespace arate {

/// Something known of each unit before treatment, with NaN for a blank.
struct Trait {
  std::vector<double> values{};
  /// Whether the values only name categories, and so have no median.
  bool is_categorical = false;
};

/// Whether treatment keeps people in for some values of a trait and drives them out for others. A
/// large p-value is no evidence that it does not.
struct OppositeDirections {
  /// The least over the traits that were tried, times their number.
  double p_value = 1;
  /// The one that gave it, as a position in the traits; empty for the blocks.
  std::optional<int> trait{};
  /// Whether its values could be the groups to trim within.
  bool makes_groups = false;
  /// The share of defiers that its cells' reporting rates would need, taken at face value.
  double defiers = 0;
};

/// An arm's weighted means of a trait. Empty where no such unit has it.
struct TraitMeans {
  std::optional<double> reporters{};
  std::optional<double> dropouts{};
};

struct TraitBalance {
  /// For a gap between the arms' reporters. Exact if treatment changes nobody's reporting.
  double p_value = 1;
  TraitMeans treated{};
  TraitMeans control{};
};

struct DropoutChecks {
  /// Empty with groups or defiers, which allow for it, and when there is nothing to try.
  std::optional<OppositeDirections> opposite{};
  /// For each trait, and for the largest of their gaps.
  std::vector<TraitBalance> balance{};
  double balance_p_value = 1;
};

/// The traits are the design's covariates and then the baseline, if there is one. Throws InputError
/// for a design that cannot be tested.
DropoutChecks check_dropouts(const TrialDesign& design, const UnitOutcomes& outcomes,
                             const TestOptions& options);

}  // namespace arate
