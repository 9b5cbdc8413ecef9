#include <fmt/format.h>

#include "arate/report/assumption_rows.h"
#include "arate/report/basis.h"
#include "arate/report/names.h"
#include "arate/report/references.h"
#include "arate/report/tables/tables.h"

namespace arate::report {

Table sensitivity_table(const Result& result) {
  const Settings& settings = result.settings();
  Table table{"sensitivity",
              "The effect under each assumption about dropout, from the strongest to none",
              "Method and assumption",
              {{"Effect on", Column::words},
               {"Estimate or bounds", Column::range},
               {level_text(1 - settings.test.alpha) + " interval", Column::range},
               {"p-value"},
               {"Guarantee", Column::words}}};
  const bool several = result.family() > 1;
  for (const OutcomeResult& outcome : result.outcomes) {
    if (!outcome.sensitivity) continue;
    const EffectFormat format(outcome);
    const std::string panel = several || outcome.scale.in_percent
                                  ? comparison_title(result, outcome) +
                                        (outcome.scale.in_percent ? ", in percentage points" : "")
                                  : "";
    for (const AssumptionRow& own : assumption_rows(outcome)) {
      Row& row = table.rows.emplace_back(
          Row{panel, fmt::format("{}: {}", own.name, own.assumption), {}, own.reason});
      if (!own.reason.empty()) continue;
      const bool is_point = own.method == "naive" || own.method == "weighted";
      row.cells = {
          {own.is_about_everyone ? "everyone" : terms_of(settings).always},
          is_point ? Cell{format.number(own.estimate->lower)} : range_cell(format, own.estimate),
          range_cell(format, own.interval),
          p_cell(own.p_value),
          {own.is_exact ? "exact" : "large samples"}};
    }
    const std::optional<Breakdown>& breakdown = outcome.sensitivity->breakdown;
    table.rows.push_back(
        {panel,
         breakdown ? fmt::format("Breakdown, at {} defiers", percent_text(breakdown->share))
                   : "Breakdown",
         {},
         breakdown_text(outcome)});
    if (!tipping_text(outcome).empty())
      table.rows.push_back({panel, "Tipping point", {}, tipping_text(outcome)});
  }
  table.notes = {
      "These rows are for judging the verdict, not for choosing a better one. An exact guarantee "
      "holds at any size for an effect that is "
      "the same for all. The breakdown has a large-sample guarantee only. It adds a safeguard for "
      "small samples, so the rows for defiers can still reject beyond it. Defiers are those whom "
      "treatment moves the other way; their share is of the "
      "reporters in the arm with fewer. This analysis is arate's own, and has not been peer "
      "reviewed."};
  if (cites(result, "newcombe")) {
    table.notes.emplace_back(
        "Where events are rare, the intervals are widened after Newcombe (1998), and only the "
        "verdict has a p-value.");
  }
  if (several)
    table.notes.emplace_back(
        "Each panel is for its comparison alone, with no adjustment for the others.");
  for (const std::string& limit : limits_of(result)) table.notes.push_back(limit);
  return table;
}

}  // namespace arate::report
