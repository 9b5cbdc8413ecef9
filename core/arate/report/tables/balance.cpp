#include <fmt/format.h>

#include <cmath>

#include "arate/report/names.h"
#include "arate/report/tables/tables.h"

namespace arate::report {
namespace {

std::array<std::optional<double>, 4> means_of(const BalanceRow& row) {
  const auto& [p_value, treated, control] = row.balance;
  return {treated.reporters, control.reporters, treated.dropouts, control.dropouts};
}

}  // namespace

EffectFormat format_for(const BalanceRow& row) {
  if (row.level) return EffectFormat({-1, true});
  double largest = 0;
  for (const std::optional<double>& mean : means_of(row))
    largest = std::max(largest, std::abs(mean.value_or(0)));
  // Three digits, but a share or a standard score needs only two decimals.
  const int exponent = exponent_of(largest > 0 ? largest : 1) - 2;
  return EffectFormat({largest >= 0.03 ? std::clamp(exponent, -2, 0) : exponent + 1, false});
}

Table balance_table(const Result& result) {
  const Settings& settings = result.settings();
  const Terms& terms = terms_of(settings);
  const auto titled = [](const char* arm, const char* who) {
    return Column{fmt::format("{} {}", arm, who)};
  };
  Table table{"balance",
              fmt::format("Balance among {}", terms.reporters),
              "Before treatment",
              {titled("Treated", terms.reporters),
               titled("Control", terms.reporters),
               titled("Treated", terms.dropouts),
               titled("Control", terms.dropouts),
               {"p-value"}}};
  for (const OutcomeResult& outcome : result.outcomes) {
    const std::string panel = result.family() > 1 ? comparison_title(result, outcome) : "";
    for (const BalanceRow& own : outcome.balance) {
      std::string label = title_of(own.column, settings);
      if (own.level) label += fmt::format(": {} (%)", *own.level);
      if (own.is_baseline && own.column.name == outcome.column.name) label += " at baseline";
      Row& row = table.rows.emplace_back(Row{panel, label});
      for (const std::optional<double>& mean : means_of(own))
        row.cells.push_back({mean ? format_for(own).number(*mean) : ""});
      row.cells.push_back(p_cell(own.balance.p_value));
    }
    if (outcome.balance.size() > 1)
      table.rows.push_back(
          {panel, "All together", {{}, {}, {}, {}, p_cell(outcome.balance_p_value)}});
  }
  table.notes = {
      fmt::format("Each entry is a mean. The p-values compare the two arms' {} by randomization "
                  "under the trial's design, and the joint one "
                  "is for the largest gap. They are exact if treatment changes nobody's reporting. "
                  "This check is arate's own, and has not been peer reviewed.",
                  terms.reporters)};
  return table;
}

}  // namespace arate::report
