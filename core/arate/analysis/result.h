#pragma once

#include "arate/analysis/jobs.h"
#include "arate/analysis/json.h"
#include "arate/analysis/test_facts.h"
#include "arate/estimators/naive.h"
#include "arate/estimators/rates.h"
#include "arate/interval.h"
#include "arate/sensitivity/dropouts.h"
#include "arate/sensitivity/sensitivity.h"
#include "arate/verdict.h"

namespace arate {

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

/// What the components found for one comparison.
struct OutcomeResult : Comparison {
  /// Among the study's comparisons.
  int position = 0;
  /// Of the controls who reported, by their own weights; empty if none did.
  std::optional<double> control_mean{};
  std::optional<double> control_spread{};
  std::optional<NaiveDifference> naive{};
  std::optional<LeeBounds> lee{};
  TestResult test{};
  /// `raises`, then `lowers`.
  std::vector<DirectionDetails> directions{};
  /// The standard error that the random draws give the p-value.
  std::optional<double> monte_carlo_error{};
  /// With several comparisons.
  std::optional<double> holm_p_value{};
  /// Empty when it was not asked for, or until both ends are found.
  std::optional<Interval> interval{};
  /// When the test has one of its own for Lee's bounds.
  std::optional<double> lee_p_value{};
  ReportingTest reporting{};
  /// What the interval must hold because one of two values is rare.
  std::optional<Range> rare_events{};
  std::optional<double> opposite_p_value{};
  std::vector<BalanceRow> balance{};
  double balance_p_value = 1;
  /// Empty when it was not asked for, until it is done, and for a trial too small for it.
  std::optional<Sensitivity> sensitivity{};
  EffectScale scale{};
  TestFacts facts{};
  /// What the components themselves advise; `advice_for` has all of it.
  std::vector<Advice> advice{};
  /// For a result that is read back without its data, whose advice was all saved.
  bool advice_is_complete = false;
  /// The components' own fields, which are merged into the result's JSON and into its plots.
  Json fields = Json::object();
  Json plots = Json::object();

  /// Every effect was rejected, or the data contradict the direction.
  bool has_empty_interval() const { return interval && interval->empty(); }
  /// The interval's ends, unless it is empty or not known.
  std::optional<Range> range() const {
    if (!interval || interval->empty()) return std::nullopt;
    return Range{interval->lower.value, interval->upper.value};
  }
  /// Whether an outcome other than 0 or 1 is the same throughout each arm, so that nothing shows
  /// how far effects might vary.
  bool never_varies() const;
  bool nobody_missing() const {
    const auto& [treated, control] = trial();
    return treated.reported() == treated.size && control.reported() == control.size;
  }
};

/// The one object from which every text, table, plot and export is made.
struct Result {
  /// Must outlive the result.
  const Study& study;
  /// Those whose verdict is known.
  std::vector<OutcomeResult> outcomes;

  const TestOptions& options() const { return study.settings.test; }
  const ImportedData& data() const { return outcomes[0].data(); }
  /// All that Holm's adjustment counts, with a p-value or without.
  std::size_t family() const { return study.comparisons.size() + study.unmade.size(); }
  std::size_t pending() const { return study.comparisons.size() - outcomes.size(); }
  /// After Holm's adjustment, if there are several comparisons.
  Decision adjusted_decision(const OutcomeResult& outcome) const {
    const bool lost = outcome.holm_p_value.value_or(0) > options().alpha;
    return outcome.test.decision == Decision::reject && lost ? Decision::not_rejected
                                                             : outcome.test.decision;
  }
};

/// `parts` must hold the first stage's for at least one comparison; any others may be missing.
Result assemble(const Study& study, const Parts& parts);

}  // namespace arate
