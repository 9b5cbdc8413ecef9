#include <fmt/format.h>
#include <fmt/ranges.h>

#include "arate/analysis/names.h"
#include "arate/report/basis.h"
#include "arate/report/exports.h"
#include "arate/report/finding.h"
#include "arate/report/numbers.h"
#include "arate/report/table_formats.h"
#include "arate/report/wording.h"

namespace arate::report {
namespace {

std::string methods(const Result& result) {
  return fmt::format(
      "We tested the hypothesis of {} on always-reporters, the units that would report an outcome "
      "in either arm, with {}. {}",
      null_text(result.options()), result.outcomes[0].facts.citation,
      fmt::join(conditions_of(result), " "));
}

std::string p_value_details(const Result& result, const OutcomeResult& outcome) {
  std::string text = p_value_text(outcome.test);
  if (outcome.holm_p_value) {
    text += fmt::format(" unadjusted, {} after Holm's adjustment for {} outcomes",
                        p_text(*outcome.holm_p_value), result.outcomes.size());
  }
  text += outcome.facts.p_value_parts;
  if (outcome.monte_carlo_error) {
    text += fmt::format("; {}, seed {}, Monte Carlo standard error {}",
                        count_text(outcome.test.plan.draws, "random draw"), result.options().seed,
                        p_text(*outcome.monte_carlo_error));
  }
  return text;
}

std::string verdict(const Result& result, const OutcomeResult& outcome) {
  if (outcome.test.decision == Decision::contradicted) {
    return "The reporting rates contradicted the assumed direction, so the test gave no p-value.";
  }
  std::string said = "was not rejected";
  if (outcome.test.decision == Decision::undecided) said += ", as the work stopped undecided";
  if (outcome.test.decision == Decision::reject) {
    const bool lost = result.adjusted_decision(outcome) != Decision::reject;
    said = lost ? "was rejected before but not after adjustment" : "was rejected";
  }
  return fmt::format("The hypothesis {} ({}).", said, p_value_details(result, outcome));
}

std::string findings(const Result& result, const OutcomeResult& outcome) {
  const auto& [treated, control] = outcome.trial();
  const EffectFormat format(outcome);
  const std::string level = level_text(1 - result.options().alpha);
  std::string text = fmt::format(
      "The outcome \"{}\" was reported by {} of {} treated and {} of {} control units "
      "(randomization {} for the {}difference in rates). {}",
      printable(outcome.source().name), count_text(treated.reported()), count_text(treated.size),
      count_text(control.reported()), count_text(control.size), p_equals(outcome.reporting.p_value),
      result.study.settings.import.names_design() ? "adjusted " : "", verdict(result, outcome));
  if (outcome.interval) {
    text += fmt::format(" The {} confidence interval from inverting the test was {}.", level,
                        format.interval(*outcome.interval));
  }
  if (outcome.lee) {
    text += " Lee (2009) bounds on the effect were " + format.range(outcome.lee->bounds);
    if (outcome.lee->interval) {
      text += fmt::format(", with a {} Imbens-Manski (2004) interval of {}", level,
                          format.range(*outcome.lee->interval));
    }
    text += '.';
  }
  return text + " In short, and rounded outward: " + finding_of(result, outcome).headline;
}

}  // namespace

std::string paragraph(const Result& result) {
  std::string text = methods(result);
  for (const OutcomeResult& outcome : result.outcomes) text += ' ' + findings(result, outcome);
  for (const std::string& caution : cautions_of(result)) text += ' ' + caution;
  return printable(text) + '\n';
}

std::string witness_rows(const Result& result) {
  TextTable table{"", {"outcome", "direction", "left_out_row"}};
  for (const OutcomeResult& outcome : result.outcomes) {
    for (const DirectionDetails& part : outcome.directions) {
      for (const int row : part.left_out_rows.value_or(std::vector<int>())) {
        table.rows.push_back(
            {outcome.source().name, std::string(name(part.direction)), std::to_string(row)});
      }
    }
  }
  return as_csv(table);
}

}  // namespace arate::report
