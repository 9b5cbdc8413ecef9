#pragma once

#include "arate/analysis/study.h"
#include "arate/estimators/naive.h"

namespace arate {

/// What is known of one direction besides its DirectionResult.
struct DirectionDetails {
  Direction direction = Direction::raises;
  /// Empty when the direction was refused; `refusal` says why.
  std::optional<DirectionResult> test{};
  std::string refusal{};
  /// The pretest's p-value for the table that keeps every reporter: small when the arms' reporting
  /// rates speak against the direction.
  double reporting_p_value = 1;
  /// The file's rows that the witness leaves out.
  std::vector<int> left_out_rows{};
  std::optional<NullDistribution> distribution{};
};

/// An arm's mean baseline, by the units' weights. Empty where no such unit has a baseline.
struct BaselineMeans {
  std::optional<double> reporters{};
  std::optional<double> dropouts{};
};

struct OutcomeResult {
  /// Refers into the study.
  const ImportedOutcome* source = nullptr;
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
  /// When the design test was used. `test`, `lee` and `naive` are then copied from it.
  std::optional<DesignResult> design{};
  ReportingTest reporting{};
  /// With a baseline: the treated, then the controls.
  std::vector<BaselineMeans> baseline_means{};

  const Trial& trial() const { return source->trial; }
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
  /// After Holm's adjustment, if there are several outcomes.
  Decision adjusted_decision(const OutcomeResult& outcome) const {
    const bool lost = outcome.holm_p_value.value_or(0) > options().alpha;
    return outcome.test.decision == Decision::reject && lost ? Decision::not_rejected
                                                             : outcome.test.decision;
  }
};

/// `parts` must hold every test's part, in any order; the intervals' may be missing.
Result assemble(const Study& study, const std::vector<Part>& parts);

}  // namespace arate
