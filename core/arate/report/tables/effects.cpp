#include <fmt/format.h>

#include <algorithm>

#include "arate/report/basis.h"
#include "arate/report/finding.h"
#include "arate/report/names.h"
#include "arate/report/tables/tables.h"
#include "arate/report/wording.h"

namespace arate::report {
namespace {

std::vector<Cell> estimates_of(const OutcomeResult& outcome) {
  const EffectFormat format(outcome);
  std::vector<Cell> cells(4);
  if (outcome.control_mean) cells[0] = {format.number(*outcome.control_mean)};
  if (const auto& naive = outcome.naive) {
    cells[1] = {format.number(naive->estimate),
                naive->welch ? format.number(naive->welch->standard_error) : ""};
  }
  if (const auto& lee = outcome.lee) {
    const std::optional<Range>& errors = lee->standard_errors;
    cells[2] = {format.ends(lee->bounds)[0], errors ? format.number(errors->lower) : ""};
    cells[3] = {format.ends(lee->bounds)[1], errors ? format.number(errors->upper) : ""};
  }
  return cells;
}

std::string what_the_columns_are(const Result& result) {
  const Terms& terms = terms_of(result.settings());
  const bool in_percent =
      std::any_of(result.outcomes.begin(), result.outcomes.end(),
                  [](const OutcomeResult& outcome) { return outcome.scale.in_percent; });
  return fmt::format(
      "Standard errors are in brackets. N counts the {0}, and the control mean and the naive "
      "difference are theirs.{6} "
      "Lee's (2009) bounds{1} and the p-value are for {2}, who would have {3} in either arm.{4}{5}",
      terms.reporters, result.settings().interval ? ", the interval" : "", terms.always,
      terms.reported,
      in_percent ? " Where an outcome is in %, its effects are in percentage points." : "",
      result.family() > 1
          ? fmt::format(" Holm's p-value allows for the {} comparisons; the intervals do not.",
                        result.family())
          : "",
      result.settings().import.names_design()
          ? " The difference is weighted and adjusted as the test is."
          : "");
}

}  // namespace

Table effects_table(const Result& result) {
  const Settings& settings = result.settings();
  Table table{"effects",
              fmt::format("Effects on {}", terms_of(settings).always),
              "",
              {{"Control mean"},
               {"Naive difference", Column::stacked},
               {"Lower bound", Column::stacked},
               {"Upper bound", Column::stacked},
               {"N"}}};
  if (settings.interval)
    table.columns.push_back({level_text(1 - settings.test.alpha) + " interval", Column::range});
  table.columns.push_back({"p-value"});
  if (result.family() > 1) table.columns.push_back({"Holm p-value"});
  const auto is_in_doubt = [&](const OutcomeResult& outcome) {
    return outcome.finding.standing == "doubtful";
  };
  const bool any_in_doubt =
      std::any_of(result.outcomes.begin(), result.outcomes.end(), is_in_doubt);
  if (any_in_doubt) table.columns.push_back({"In doubt", Column::words});

  add_comparisons(result, true, table, [&](const OutcomeResult& outcome) {
    std::vector<Cell> cells = estimates_of(outcome);
    cells.push_back({count_text(outcome.arms.treated.reported + outcome.arms.control.reported)});
    if (settings.interval)
      cells.push_back(outcome.has_empty_interval()
                          ? Cell{"empty"}
                          : range_cell(EffectFormat(outcome), outcome.range()));
    cells.push_back(outcome.test.p_value ? p_cell(outcome.test.p_value) : Cell{"none"});
    if (result.family() > 1) cells.push_back(p_cell(outcome.holm_p_value));
    if (any_in_doubt) cells.push_back({is_in_doubt(outcome) ? "yes" : "no"});
    return cells;
  });
  table.notes = basis_of(result, true);
  table.notes.insert(table.notes.begin(),
                     {what_the_columns_are(result),
                      fmt::format("The hypothesis is {}.", null_text(settings.test))});
  if (settings.import.by) table.notes.emplace_back(kOnSubgroups);
  return table;
}

}  // namespace arate::report
