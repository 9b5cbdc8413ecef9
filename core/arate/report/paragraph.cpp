#include <fmt/format.h>

#include "arate/analysis/names.h"
#include "arate/report/exports.h"
#include "arate/report/numbers.h"
#include "arate/report/table_formats.h"
#include "arate/report/wording.h"
#include "arate/version.h"

namespace arate::report {
namespace {

std::string methods(const Result& result) {
  const TestOptions& options = result.options();
  std::string text = fmt::format(
      "We tested the hypothesis of {} on always-reporters, the units that would report an outcome "
      "in either arm, with the worst-case {} test of Chang and Yu (\"Randomization Inference for "
      "the Always-Reporter Average Treatment Effect\", working paper), as implemented in arate {} "
      "(statistic {}, level {}, pretest level {}). The test assumes complete randomization and "
      "that {}.",
      null_text(options), name(options.method), version(), name(options.statistic), options.alpha,
      options.beta, direction_text(options.direction));
  if (result.study.data.rows_left_out > 0) {
    text += fmt::format(" We compared the arms \"{}\" and \"{}\", leaving out {} in neither.",
                        printable(result.study.data.treated_label),
                        printable(result.study.data.control_label),
                        count_text(result.study.data.rows_left_out, "unit"));
  }
  return text;
}

std::string p_value_details(const Result& result, const OutcomeResult& outcome) {
  std::string text = p_value_text(outcome.test);
  if (outcome.holm_p_value) {
    text += fmt::format(" unadjusted, {} after Holm's adjustment for {} outcomes",
                        p_text(*outcome.holm_p_value), result.outcomes.size());
  }
  if (outcome.monte_carlo_error) {
    text += fmt::format("; {}, seed {}, Monte Carlo standard error {}",
                        count_text(outcome.test.plan.draws, "random draw"), result.options().seed,
                        p_text(*outcome.monte_carlo_error));
  } else if (result.options().method == Method::randomization) {
    text += "; exact over all assignments";
  }
  return text;
}

std::string verdict(const Result& result, const OutcomeResult& outcome) {
  if (outcome.test.decision == Decision::contradicted) {
    return "The reporting rates contradicted the assumed direction, so the test gave no p-value.";
  }
  std::string said = "was not rejected";
  if (outcome.test.decision == Decision::undecided)
    said += ", as the search for the worst case stopped undecided";
  if (outcome.test.decision == Decision::reject) {
    const bool lost = outcome.holm_p_value.value_or(0) > result.options().alpha;
    said = lost ? "was rejected before but not after adjustment" : "was rejected";
  }
  return fmt::format("The hypothesis {} ({}).", said, p_value_details(result, outcome));
}

std::string findings(const Result& result, const OutcomeResult& outcome) {
  const auto& [treated, control] = outcome.trial();
  const EffectFormat format(outcome);
  const std::string level = level_text(1 - result.options().alpha);
  std::string text = fmt::format(
      "The outcome \"{}\" was reported by {} of {} treated and {} of {} control units. {}",
      printable(outcome.source->name), count_text(treated.reported()), count_text(treated.size),
      count_text(control.reported()), count_text(control.size), verdict(result, outcome));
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
  return text;
}

}  // namespace

std::string paragraph(const Result& result) {
  std::string text = methods(result);
  for (const OutcomeResult& outcome : result.outcomes) text += ' ' + findings(result, outcome);
  return text + '\n';
}

std::string witness_rows(const Result& result) {
  TextTable table{"", {"outcome", "direction", "left_out_row"}};
  for (const OutcomeResult& outcome : result.outcomes) {
    for (const DirectionDetails& part : outcome.directions) {
      for (const int row : part.left_out_rows) {
        table.rows.push_back(
            {outcome.source->name, std::string(name(part.direction)), std::to_string(row)});
      }
    }
  }
  return as_csv(table);
}

}  // namespace arate::report
