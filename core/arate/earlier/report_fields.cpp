#include "arate/earlier/report_fields.h"

#include <fmt/format.h>

#include "arate/report/names.h"
#include "arate/report/tables/tables.h"

namespace arate::earlier {

using namespace report;

TextTable attrition_table(const OutcomeResult& outcome) {
  TextTable table{"Attrition", {"Arm", "Assigned", "Reported", "Missing", "Reporting rate"}};
  const auto add = [&](const std::string& label, long long size, long long reported) {
    table.rows.push_back({label, count_text(size), count_text(reported),
                          count_text(size - reported),
                          percent_text(static_cast<double>(reported) / static_cast<double>(size))});
  };
  const auto& [treated, control] = outcome.arms;
  add(arm_text(outcome, true), treated.size, treated.reported);
  add(arm_text(outcome, false), control.size, control.reported);
  add("All", treated.size + control.size, treated.reported + control.reported);
  table.notes = {fmt::format(
      "The reporting rate of the treated less the controls' is {} percentage points{} "
      "(two-sided randomization {}). Equal rates would not show that the same units report in "
      "either arm.",
      EffectFormat({-1, true}).number(outcome.reporting.difference),
      outcome.settings().import.names_design() ? ", weighted and adjusted as the test is" : "",
      p_equals(outcome.reporting.p_value))};
  return table;
}

std::optional<TextTable> baseline_table(const OutcomeResult& outcome) {
  if (outcome.balance.empty() || !outcome.balance.back().is_baseline) return std::nullopt;
  TextTable table{"Mean baseline", {"Arm", "Reporters", "Dropouts"}};
  const auto shown = [&](std::optional<double> mean) {
    return mean ? format_for(outcome.balance.back()).number(*mean) : "none";
  };
  for (const bool treated : {true, false}) {
    const TraitBalance& balance = outcome.balance.back().balance;
    const TraitMeans& means = treated ? balance.treated : balance.control;
    table.rows.push_back(
        {arm_text(outcome, treated), shown(means.reporters), shown(means.dropouts)});
  }
  table.notes = {
      "The baseline is the outcome before treatment. A gap between reporters and dropouts shows "
      "that dropping out is selective. Units with a blank baseline are not counted here."};
  return table;
}

}  // namespace arate::earlier
