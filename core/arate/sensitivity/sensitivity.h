#pragma once

#include <optional>
#include <vector>

#include "arate/estimators/naive.h"
#include "arate/monitor.h"
#include "arate/options.h"
#include "arate/trial_design.h"

// How far a finding holds under other assumptions about dropout. All of it is arate's own, has not
// been peer reviewed, and has a large-sample guarantee only. docs/proofs/sensitivity.md defines it.
namespace arate {

/// Bounds on an effect, with their errors, their interval and its test of the null.
struct TestedBounds {
  LeeBounds lee{};
  double p_value = 1;
  double degrees_of_freedom = 4;
};

/// The bounds at one share of defiers, or at one shift in standard deviations.
struct BoundsAt {
  double amount = 0;
  TestedBounds bounds{};
};

/// The share of defiers up to which the design test rejects the null.
struct Breakdown {
  double share = 0;
  /// So many of the heaviest of the `reporters` in the arm with fewer weigh no more than that.
  int units = 0;
  int reporters = 0;
  bool treated = false;
};

/// The difference among reporters, each weighted by the inverse of its fitted chance to report.
struct WeightedDifference {
  /// Empty when an arm's fit separates, so that some chances are exactly 0 or 1.
  std::optional<NaiveDifference> difference{};
  double least_chance = 1;
};

struct Sensitivity {
  /// Empty with groups, and when the design test keeps the null without any defiers.
  std::optional<Breakdown> breakdown{};
  /// Unless `finished`, the breakdown may be larger than it says, or may exist although empty.
  Ending ending = Ending::finished;
  /// For always-reporters, at round shares that go past the breakdown. Empty with groups.
  std::vector<BoundsAt> defiers{};

  /// The rest is about everyone. The extremes fill in the dropouts from the ends of `range`, which
  /// is that of the reported outcomes unless it was given or they are 0 or 1.
  TestedBounds extremes{};
  Range range{};
  bool range_is_observed = false;
  /// Dropouts differ from their arm's reporters by 0.1 and by 0.25 standard deviations.
  std::vector<BoundsAt> shifts{};
  /// The least shift, rounded down to 0.01, whose interval holds the null. Empty if none does.
  std::optional<double> tipping_point{};
  /// Needs a covariate or a baseline.
  std::optional<WeightedDifference> weighted{};
};

/// Throws InputError if `range` is upside down or leaves out an outcome.
void validate_range(Range range, const std::vector<double>& outcomes);

/// `range` gives the possible outcomes. The options' defiers, solver and statistic are ignored.
/// Throws InputError for a design that cannot be tested.
Sensitivity analyse_sensitivity(const TrialDesign& design, const UnitOutcomes& outcomes,
                                const TestOptions& options, std::optional<Range> range = {},
                                const Monitor& monitor = {});

}  // namespace arate
