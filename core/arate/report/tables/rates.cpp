#include <fmt/format.h>

#include <algorithm>

#include "arate/report/basis.h"
#include "arate/report/names.h"
#include "arate/report/tables/tables.h"

namespace arate::report {

Table rates_table(const Result& result) {
  const Settings& settings = result.settings();
  const std::string lost = terms_of(settings).lost;
  Table table{"attrition",
              "Attrition",
              "",
              {{"Treated assigned"},
               {"Treated " + lost, Column::stacked, "%"},
               {"Control assigned"},
               {"Control " + lost, Column::stacked, "%"},
               {"Difference"},
               {"p-value"}}};
  const bool has_opposite = std::any_of(
      result.outcomes.begin(), result.outcomes.end(),
      [](const OutcomeResult& outcome) { return outcome.opposite_p_value.has_value(); });
  if (has_opposite) table.columns.push_back({"Opposite directions"});
  add_comparisons(result, false, table, [&](const OutcomeResult& outcome) {
    const EffectFormat percent({-1, true});
    std::vector<Cell> cells;
    for (const ArmSummary* arm : {&outcome.arms.treated, &outcome.arms.control}) {
      const int missing = arm->lost();
      cells.push_back({count_text(arm->size)});
      cells.push_back(
          {count_text(missing), percent.number(static_cast<double>(missing) / arm->size)});
    }
    cells.push_back({percent.number(-outcome.reporting.difference)});
    cells.push_back(p_cell(outcome.reporting.p_value));
    if (has_opposite) cells.push_back(p_cell(outcome.opposite_p_value));
    return cells;
  });
  table.notes = {fmt::format(
      "Percentages are in brackets. The difference is the treated's rate of loss less the "
      "controls', in percentage "
      "points{}, with its two-sided randomization p-value. Equal rates do not show that the same "
      "people are lost from either arm.",
      settings.import.names_design() ? " and weighted and adjusted as the test is" : "")};
  if (has_opposite) {
    table.notes.emplace_back(
        "The last p-value tests whether treatment keeps people in for some blocks or values of a "
        "covariate and drives "
        "them out for others. A large one is no evidence that it does not. That check is arate's "
        "own, and has not been peer reviewed.");
  }
  for (const std::string& step : across_samples(result, &SampleSummary::steps))
    table.notes.push_back(step);
  return table;
}

}  // namespace arate::report
