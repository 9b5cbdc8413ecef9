#include "arate/report/tables/outcome_tables.h"

#include <fmt/format.h>

#include <cmath>

#include "arate/report/names.h"
#include "arate/report/numbers.h"
#include "arate/report/tables/tables.h"
#include "arate/report/wording.h"

namespace arate::report {
namespace {

std::string verdict_text(bool rejects) {
  return decision_text(rejects ? Decision::reject : Decision::not_rejected);
}

void add_estimates(const Result& result, const OutcomeResult& outcome, TextTable& table) {
  const TestOptions& options = result.options();
  const EffectFormat format(outcome);
  if (outcome.naive) {
    const auto& welch = outcome.naive->welch;
    table.rows.push_back(
        {"Naive difference among reporters", format.number(outcome.naive->estimate),
         welch ? format.range(welch->interval) : "", welch ? p_text(welch->p_value) : "",
         welch ? verdict_text(welch->p_value <= options.alpha) : ""});
    table.notes.emplace_back(
        "The naive difference compares those who reported, so it is biased when dropping out "
        "depends on treatment.");
  }
  if (!outcome.lee) return;
  const std::optional<Range>& interval = outcome.lee->interval;
  const std::optional<double> p_value = outcome.lee_p_value();
  table.rows.push_back({outcome.facts->lee_label, format.range(outcome.lee->bounds),
                        interval ? format.range(*interval) : "", p_value ? p_text(*p_value) : "",
                        p_value    ? verdict_text(*p_value <= options.alpha)
                        : interval ? verdict_text(!interval->holds(options.null_effect))
                                   : ""});
  table.notes.emplace_back(
      "Lee bounds are the lowest and highest difference after trimming the arm that reported more "
      "to the other's rate. Their interval, Imbens and Manski's, needs a large sample.");
}

}  // namespace

TextTable comparison_table(const Result& result, const OutcomeResult& outcome) {
  const TestOptions& options = result.options();
  TextTable table{
      "Comparison of methods",
      {"Method", "Estimate", level_text(1 - options.alpha) + " interval", "p-value", "Decision"}};
  add_estimates(result, outcome, table);
  for (const auto& [label, p_value, decision, is_verdict] : outcome.facts->rows) {
    table.rows.push_back(
        {label, "",
         is_verdict && outcome.interval ? EffectFormat(outcome).interval(*outcome.interval) : "",
         p_value ? p_text(*p_value) : "", decision});
  }
  if (outcome.scale.in_percent) table.notes.emplace_back("Effects are in percentage points.");
  for (const std::string& note : outcome.facts->row_notes) table.notes.push_back(note);
  return table;
}

}  // namespace arate::report
