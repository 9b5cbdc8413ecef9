#include "arate/analysis/result.h"

#include <algorithm>
#include <cmath>

#include "arate/paper/solvers/problem.h"
#include "arate/stats/holm.h"

namespace arate {
namespace {

DirectionDetails details_of(const Trial& trial, const Part& part) {
  const Direction direction = *part.job.direction;
  const Arm& trimmed = paper::roles(trial, direction).trimmed;
  DirectionDetails details{direction,    part.test,
                           part.refusal, pretest_p_value(trial, direction, trimmed.reported()),
                           {},           part.distribution};
  if (part.test) {
    for (const int unit : part.test->witness.left_out)
      details.left_out_rows.push_back(trimmed.rows.at(unit));
  }
  return details;
}

/// Under complete randomization the treated among the reporters are hypergeometric.
ReportingTest reporting_test(const Trial& trial) {
  const auto rate = [](const Arm& arm) { return static_cast<double>(arm.reported()) / arm.size; };
  const double against_raises = pretest_p_value(trial, Direction::raises, trial.treated.reported());
  const double against_lowers = pretest_p_value(trial, Direction::lowers, trial.control.reported());
  return {rate(trial.treated) - rate(trial.control),
          std::min(1.0, 2 * std::min(against_raises, against_lowers)), against_raises,
          against_lowers};
}

void add_papers_test(const TestOptions& options, const std::vector<const Part*>& parts,
                     OutcomeResult& outcome) {
  outcome.naive = naive_difference(outcome.trial(), options.alpha, options.null_effect);
  outcome.lee = lee_bounds(outcome.trial(), options.alpha);
  outcome.reporting = reporting_test(outcome.trial());
  std::vector<DirectionResult> tested;
  for (const Part* part : parts) {
    if (part->job.direction) outcome.directions.push_back(details_of(outcome.trial(), *part));
    if (part->test) tested.push_back(*part->test);
  }
  std::sort(outcome.directions.begin(), outcome.directions.end(),
            [](const auto& a, const auto& b) { return a.direction < b.direction; });
  outcome.test = combine_directions(std::move(tested), options);
}

BaselineMeans baseline_means(const TrialDesign& units, const UnitOutcomes& outcomes, bool treated) {
  const auto mean = [&](bool reported) {
    double sum = 0;
    double mass = 0;
    for (std::size_t unit = 0; unit < outcomes.baseline.size(); ++unit) {
      if (units.treated[unit] != treated || std::isnan(outcomes.values[unit]) == reported ||
          std::isnan(outcomes.baseline[unit])) {
        continue;
      }
      const double weight = units.weights.empty() ? 1 : units.weights[unit];
      sum += weight * outcomes.baseline[unit];
      mass += weight;
    }
    return mass > 0 ? std::optional(sum / mass) : std::nullopt;
  };
  return {mean(true), mean(false)};
}

void add_design_test(const Study& study, int index, const std::vector<const Part*>& parts,
                     OutcomeResult& outcome) {
  std::vector<DesignCounts> counts;
  for (const Part* part : parts) {
    if (part->counts) counts.push_back(*part->counts);
  }
  const ImportedDesign& design = study.data.design;
  outcome.design =
      combine_design_counts(design.units, design.outcomes[index], study.settings.test, counts);
  outcome.test = outcome.design->test;
  outcome.lee = outcome.design->large_sample.lee;
  outcome.naive = outcome.design->large_sample.naive;
  outcome.reporting = outcome.design->reporting;
  if (!design.outcomes[index].baseline.empty()) {
    outcome.baseline_means = {baseline_means(design.units, design.outcomes[index], true),
                              baseline_means(design.units, design.outcomes[index], false)};
  }
  for (const DirectionResult& part : outcome.test.directions) {
    const bool raises = part.direction == Direction::raises;
    outcome.directions.push_back(
        {part.direction, part, "",
         raises ? outcome.reporting.against_raises : outcome.reporting.against_lowers});
  }
}

OutcomeResult assemble_outcome(const Study& study, int index, const std::vector<Part>& parts) {
  std::vector<const Part*> own;
  std::optional<IntervalEnd> lower;
  std::optional<IntervalEnd> upper;
  for (const Part& part : parts) {
    if (part.job.outcome != index) continue;
    own.push_back(&part);
    if (part.end) (part.job.side == Side::lower ? lower : upper) = part.end;
  }
  OutcomeResult outcome{&study.data.outcomes[index]};
  if (study.settings.uses_design_test()) {
    add_design_test(study, index, own, outcome);
  } else {
    add_papers_test(study.settings.test, own, outcome);
  }
  if (lower && upper) outcome.interval = {*lower, *upper};
  if (outcome.test.worst_p && outcome.test.plan.draws > 0) {
    // The design test's two-sided p-value is twice a share of the draws.
    const bool doubled =
        outcome.design && study.settings.test.alternative == Alternative::two_sided;
    const double p = outcome.test.worst_p->lower;
    outcome.monte_carlo_error = std::sqrt(p * ((doubled ? 2 : 1) - p) / outcome.test.plan.draws);
  }
  return outcome;
}

}  // namespace

Result assemble(const Study& study, const std::vector<Part>& parts) {
  Result result{study, {}};
  std::vector<double> p_values;
  for (int index = 0; index < static_cast<int>(study.data.outcomes.size()); ++index) {
    result.outcomes.push_back(assemble_outcome(study, index, parts));
    // An outcome without a p-value still counts toward the family's size.
    p_values.push_back(result.outcomes.back().test.p_value.value_or(1));
  }
  const std::vector<double> adjusted = holm_adjust(p_values);
  for (std::size_t index = 0; index < adjusted.size() && adjusted.size() > 1; ++index) {
    if (result.outcomes[index].test.p_value) result.outcomes[index].holm_p_value = adjusted[index];
  }
  return result;
}

}  // namespace arate
