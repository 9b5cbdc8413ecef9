#pragma once

#include <optional>
#include <vector>

#include "arate/estimators/naive.h"
#include "arate/estimators/rates.h"
#include "arate/interval.h"
#include "arate/trial_design.h"
#include "arate/verdict.h"

// The design test, for blocks, clusters, weights, covariates and baselines. It is arate's own, and
// has not been peer reviewed. Of the options, `Method::asymptotic` gives its large-sample part
// alone and any other method gives both parts; `solver` and `statistic` must keep their defaults.
// Every function throws InputError for a design that cannot be tested.
namespace arate {

/// Lee's bounds and the naive difference under the design, whatever the direction.
struct LargeSamplePart {
  /// Both are empty when the covariates leave one arm's reporters no weight.
  std::optional<LeeBounds> lee{};
  std::optional<NaiveDifference> naive{};
  double p_value = 1;
  double degrees_of_freedom = 4;
  /// The multiple of the baseline that was taken from each outcome.
  std::optional<double> baseline_slope{};
  /// As `rare_event_interval` gives it, under the design.
  std::optional<Range> rare_events{};
  /// With defiers, the largest p-value at twenty even shares from 0 to below theirs. Trimming can
  /// shrink the error, so it may be above `p_value`.
  double p_value_with_fewer_defiers = 0;
};

/// The exact part's statistic for one side and direction: what the trial showed, and the most that
/// other assignments could have shown, which may be infinite.
struct MarginDistribution {
  Alternative side = Alternative::greater;
  Direction direction = Direction::raises;
  double observed = 0;
  std::vector<double> bounds{};
};

/// What a share of the assignments showed. Its fields are for combine_design_counts.
struct DesignCounts {
  int assignments = 0;
  std::vector<int> reaching{};
  int reporting_no_more = 0;
  int reporting_no_less = 0;
  Ending ending = Ending::finished;
  std::vector<MarginDistribution> margins{};
  std::vector<int> unbounded{};
  std::vector<int> lacking_third{};
};

struct DesignResult {
  /// `worst_p` is the exact part's p-value, with equal ends unless the work was stopped, and
  /// `p_value` is the larger of the two parts'. Both directions are listed, without witnesses.
  TestResult test{};
  LargeSamplePart large_sample{};
  ReportingTest reporting{};
  int blocks = 0;
  /// Single units, if no clusters were given.
  int clusters = 0;
  /// How many the design allows; may be infinite.
  double assignments = 0;
  /// No outcomes could give the exact part a lower p-value.
  double smallest_p_value = 0;
  /// For the side and direction that gave the exact part's p-value, when asked for.
  std::optional<MarginDistribution> margins{};
  /// Set when the assignments that leave some group too few reporters in an arm would by themselves
  /// keep the exact part from rejecting: the group that most often has too few.
  std::optional<int> blocking_group{};
};

/// Checks, at once, that the design can be tested. `draws` is 0 if every assignment is listed.
Plan plan_design_test(const TrialDesign& design, const UnitOutcomes& outcomes,
                      const TestOptions& options);

/// One of `shares` equal parts of the work. The result does not depend on how it is divided.
struct DesignShare {
  int share = 0;
  int shares = 1;
  bool with_margins = false;
};

/// Calls are independent, so they may run on separate threads or workers.
DesignCounts count_design_share(const TrialDesign& design, const UnitOutcomes& outcomes,
                                const TestOptions& options, const DesignShare& share = {},
                                const Monitor& monitor = {});

/// The result from the counts of every share, each given once.
DesignResult combine_design_counts(const TrialDesign& design, const UnitOutcomes& outcomes,
                                   const TestOptions& options,
                                   const std::vector<DesignCounts>& counts);

DesignResult run_design_test(const TrialDesign& design, const UnitOutcomes& outcomes,
                             const TestOptions& options, const Monitor& monitor = {});

LargeSamplePart large_sample_part(const TrialDesign& design, const UnitOutcomes& outcomes,
                                  const TestOptions& options);

/// One end of the smallest interval that holds both parts' intervals. Every null that was tried
/// beyond it is rejected; that no other is kept there is not proved. It is `empty` only when the
/// data contradict a stated direction. The two ends may run on separate threads or workers.
IntervalEnd find_design_interval_end(const TrialDesign& design, const UnitOutcomes& outcomes,
                                     Side side, const TestOptions& options,
                                     const Monitor& monitor = {});

/// Finds both ends, for little more than the work of one.
Interval find_design_interval(const TrialDesign& design, const UnitOutcomes& outcomes,
                              const TestOptions& options, const Monitor& monitor = {});

}  // namespace arate
