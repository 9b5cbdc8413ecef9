#pragma once

#include "arate/analysis/jobs.h"
#include "arate/analysis/json.h"
#include "arate/analysis/test_facts.h"
#include "arate/estimators/naive.h"
#include "arate/estimators/rates.h"
#include "arate/interval.h"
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

/// An arm's mean baseline, by the units' weights. Empty where no such unit has a baseline.
struct BaselineMeans {
  std::optional<double> reporters{};
  std::optional<double> dropouts{};
};

/// What the components found for one comparison.
struct OutcomeResult : Comparison {
  std::optional<NaiveDifference> naive{};
  std::optional<LeeBounds> lee{};
  TestResult test{};
  /// `raises`, then `lowers`.
  std::vector<DirectionDetails> directions{};
  /// The standard error that the random draws give the p-value.
  std::optional<double> monte_carlo_error{};
  /// With several outcomes.
  std::optional<double> holm_p_value{};
  /// Empty when it was not asked for, or until both ends are found.
  std::optional<Interval> interval{};
  /// When the test has one of its own for Lee's bounds.
  std::optional<double> lee_p_value{};
  ReportingTest reporting{};
  /// With a baseline: the treated, then the controls.
  std::vector<BaselineMeans> baseline_means{};
  TestFacts facts{};
  /// What the components themselves advise; `advice_for` has all of it.
  std::vector<Advice> advice{};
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
  bool nobody_missing() const {
    const auto& [treated, control] = trial();
    return treated.reported() == treated.size && control.reported() == control.size;
  }
};

/// The one object from which every text, table, plot and export is made.
struct Result {
  /// Must outlive the result.
  const Study& study;
  std::vector<OutcomeResult> outcomes;

  const TestOptions& options() const { return study.settings.test; }
  const ImportedData& data() const { return outcomes[0].data(); }
  /// After Holm's adjustment, if there are several outcomes.
  Decision adjusted_decision(const OutcomeResult& outcome) const {
    const bool lost = outcome.holm_p_value.value_or(0) > options().alpha;
    return outcome.test.decision == Decision::reject && lost ? Decision::not_rejected
                                                             : outcome.test.decision;
  }
};

/// `parts` must hold those of the first stage; any others may be missing.
Result assemble(const Study& study, const Parts& parts);

}  // namespace arate
