#pragma once

#include <memory>

#include "arate/estimators/naive.h"
#include "arate/estimators/rates.h"
#include "arate/interval.h"
#include "arate/sensitivity/dropouts.h"
#include "arate/sensitivity/sensitivity.h"
#include "arate/settings.h"
#include "arate/verdict.h"

// What a study found. It holds every summary that a report needs, and none of the data.
namespace arate {

/// What a reader sees first.
struct Finding {
  /// One plain sentence that names the outcome, the arms and the sign; after any doubt.
  std::string headline{};
  /// How far the result goes: `shown`, `not-shown`, or `doubtful` when it should not be relied on.
  std::string standing{};
  /// What the sentence's numbers are and what they assume.
  std::string scope{};
};

/// Something to know before trusting or publishing a result.
struct Advice {
  /// A fixed word for programs.
  std::string kind;
  std::string text;
  /// Changes of the settings, any one of which answers it.
  std::vector<DataRemedy> remedies{};
  /// When it undermines the finding: a clause for the headline. Every export carries such advice.
  std::string doubt{};
  /// When it does not, but a paper should still say it: a sentence that holds no instruction.
  std::string fact{};
};

/// What sets a comparison apart from the others of its outcome. Each is empty unless the study
/// takes every arm, time or subgroup.
struct ComparisonLabels {
  std::optional<std::string> arm{};
  std::optional<std::string> time{};
  std::optional<std::string> subgroup{};
};

/// How a comparison's units were read. The members are those of `ImportedData`.
struct SampleSummary {
  std::string treated_label{};
  std::string control_label{};
  int rows_left_out = 0;
  std::vector<std::string> steps{};
  std::vector<StepCounts> step_counts{};
  std::vector<std::string> notes{};
  std::vector<std::string> warnings{};
  /// Those that look like blocks or clusters, and were not named as such.
  std::vector<std::string> doubted_columns{};
};

struct ArmSummary {
  /// The units in the analysis, whether or not they reported.
  int size = 0;
  int reported = 0;
  ArmFlow flow{};

  int lost() const { return size - reported; }
};

struct ArmSummaries {
  ArmSummary treated{};
  ArmSummary control{};
};

/// The design that the design test used.
struct DesignSummary {
  int blocks = 1;
  /// Single units, if no clusters were named.
  int clusters = 0;
  /// Such as "19 blocks of 12 to 60 units". Empty without blocks or clusters.
  std::string groups{};
  /// The groups that are each trimmed on their own.
  std::vector<std::string> within{};
  double assignments = 0;
  /// No outcomes could give the exact part a lower p-value.
  double smallest_p_value = 0;
  std::optional<double> baseline_slope{};
  int zero_weight_rows = 0;
  int one_arm_block_rows = 0;
  /// The large-sample part's.
  double p_value = 1;
  double degrees_of_freedom = 0;
};

/// What is known of one direction besides its DirectionResult.
struct DirectionDetails {
  Direction direction = Direction::raises;
  /// Empty when the direction was not tested.
  std::optional<DirectionResult> test{};
  /// The file's rows that the witness leaves out, if the test has one.
  std::optional<std::vector<int>> left_out_rows{};
};

/// A row of the check on balance: a covariate, one value of a text covariate, or the baseline.
struct BalanceRow {
  LabelledColumn column{};
  /// For text, the value whose share the means are.
  std::optional<std::string> level{};
  bool is_baseline = false;
  TraitBalance balance{};
};

/// How an outcome's effects are written. All its comparisons share it.
struct EffectScale {
  /// They are rounded to a multiple of ten to this power, after any change to percentage points.
  int exponent = -2;
  bool in_percent = false;
};

/// How the report words the test that ran. Only arate reads it.
struct TestFacts;

/// One comparison: an outcome in two arms, at one time and in one subgroup.
struct OutcomeResult {
  LabelledColumn column{};
  ComparisonLabels labels{};
  /// Among the comparisons that could be made.
  int position = 0;
  Finding finding{};
  /// What undermines the finding comes first.
  std::vector<Advice> advice{};

  SampleSummary sample{};
  ArmSummaries arms{};
  /// Empty unless the settings name a column of reasons.
  std::vector<DropoutReason> reasons{};
  /// Of the controls who reported, by their own weights; empty if none did.
  std::optional<double> control_mean{};
  std::optional<double> control_spread{};
  /// Whether each arm's reporters all have the same outcome.
  bool is_constant_in_arms = false;

  /// For this comparison alone. `Result::adjusted_decision` allows for the others.
  TestResult test{};
  /// `raises`, then `lowers`.
  std::vector<DirectionDetails> directions{};
  /// The standard error that the random draws give the p-value.
  std::optional<double> monte_carlo_error{};
  /// With several comparisons.
  std::optional<double> holm_p_value{};
  /// Empty when it was not asked for, or until both ends are found.
  std::optional<Interval> interval{};
  /// What the interval was widened to hold because one of two values is rare.
  std::optional<Range> rare_events{};
  /// Empty for Chang and Yu's test.
  std::optional<DesignSummary> design{};

  std::optional<NaiveDifference> naive{};
  std::optional<LeeBounds> lee{};
  ReportingTest reporting{};
  std::optional<double> opposite_p_value{};
  std::vector<BalanceRow> balance{};
  double balance_p_value = 1;
  /// Empty when it was not asked for, until it is done, and for a trial too small for it.
  std::optional<Sensitivity> sensitivity{};

  EffectScale scale{};
  std::shared_ptr<const TestFacts> facts{};
  /// All of a study's comparisons share them.
  std::shared_ptr<const Settings> shared_settings{};

  const Settings& settings() const { return *shared_settings; }
  const TestOptions& options() const { return settings().test; }
  /// Every effect was rejected, or the data contradict the direction.
  bool has_empty_interval() const { return interval && interval->empty(); }
  /// The interval's ends, unless it is empty or not known.
  std::optional<Range> range() const {
    if (!interval || interval->empty()) return std::nullopt;
    return Range{interval->lower.value, interval->upper.value};
  }
  /// Whether an outcome other than 0 or 1 is the same throughout each arm, so that nothing shows
  /// how far effects might vary.
  bool never_varies() const { return is_constant_in_arms && !rare_events; }
  /// When the test has one of its own for Lee's bounds.
  std::optional<double> lee_p_value() const {
    return design ? std::optional(design->p_value) : std::nullopt;
  }
};

/// A comparison that could not be made. It does not stop the others.
struct UnmadeComparison {
  ComparisonLabels labels{};
  LabelledColumn outcome{};
  std::string reason{};
  /// How many of those that could be made come before it.
  int after = 0;
  /// Whether the time limit or a cancel was the cause, and not the data.
  bool stopped = false;
};

/// The one object from which every text, table and export is made.
struct Result {
  /// For all the comparisons together, after Holm's adjustment.
  Finding finding{};
  /// Those whose verdict is known: at least one.
  std::vector<OutcomeResult> outcomes{};
  std::vector<UnmadeComparison> unmade{};
  /// The comparisons that still lack their verdicts. `run_study` leaves none.
  std::size_t pending = 0;
  bool has_several_samples = false;
  /// The release that computed it.
  std::string version{};
  std::string sha256{};
  /// Empty without a roster.
  std::string roster_sha256{};

  /// With the columns, the arms and the method filled in.
  const Settings& settings() const { return outcomes[0].settings(); }
  const TestOptions& options() const { return settings().test; }
  /// All that Holm's adjustment counts, with a p-value or without.
  std::size_t family() const { return outcomes.size() + pending + unmade.size(); }
  /// After Holm's adjustment, if there are several comparisons.
  Decision adjusted_decision(const OutcomeResult& outcome) const {
    const bool lost = outcome.holm_p_value.value_or(0) > options().alpha;
    return outcome.test.decision == Decision::reject && lost ? Decision::not_rejected
                                                             : outcome.test.decision;
  }
};

}  // namespace arate
