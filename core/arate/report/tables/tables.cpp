#include "arate/report/tables/tables.h"

#include <fmt/format.h>

#include <set>

#include "arate/report/names.h"

namespace arate::report {

std::vector<Table> all_tables(const Result& result) {
  std::vector<Table> tables{rates_table(result), balance_table(result), effects_table(result),
                            sensitivity_table(result)};
  std::erase_if(tables, [](const Table& table) { return table.rows.empty(); });
  return tables;
}

std::vector<Table> chosen_tables(const Result& result) {
  const TableName chosen = result.settings().report.table.value_or(TableName::effects);
  if (chosen == TableName::all) return all_tables(result);
  constexpr std::array kMakers{effects_table, rates_table, balance_table, sensitivity_table};
  Table table = kMakers.at(static_cast<std::size_t>(chosen))(result);
  if (table.rows.empty())
    table.rows.push_back({"",
                          "None",
                          {},
                          chosen == TableName::balance ? "No covariate or baseline was named."
                                                       : "No sensitivity analysis was made."});
  return {table};
}

void add_comparisons(const Result& result, bool in_effects, Table& table,
                     const std::function<std::vector<Cell>(const OutcomeResult&)>& cells_of) {
  const Settings& settings = result.settings();
  std::set<std::string> names;
  for (const OutcomeResult& outcome : result.outcomes) names.insert(outcome.column.name);
  for (const UnmadeComparison& unmade : result.unmade) names.insert(unmade.outcome.name);
  const auto add = [&](const ComparisonLabels& labels, const std::string& outcome) -> Row& {
    const std::string sample = sample_title(labels, settings);
    // With one outcome, that is the heading and its samples are the rows.
    const bool by_sample = names.size() == 1 && !sample.empty();
    table.label_title = by_sample ? "Comparison" : "Outcome";
    return table.rows.emplace_back(by_sample ? Row{outcome, sample} : Row{sample, outcome});
  };
  auto unmade = result.unmade.begin();
  const auto add_unmade_before = [&](int position) {
    for (; unmade != result.unmade.end() && unmade->after <= position; ++unmade) {
      const std::string title = title_of(unmade->outcome, settings);
      add(unmade->labels, names.size() == 1 && in_effects && result.outcomes[0].scale.in_percent
                              ? title + " (%)"
                              : title)
          .reason = unmade->reason;
    }
  };
  for (const OutcomeResult& outcome : result.outcomes) {
    add_unmade_before(outcome.position);
    add(outcome.labels,
        outcome_title(outcome) + (in_effects && outcome.scale.in_percent ? " (%)" : ""))
        .cells = cells_of(outcome);
  }
  add_unmade_before(static_cast<int>(result.outcomes.size() + result.pending));
}

Cell range_cell(const EffectFormat& format, std::optional<Range> range) {
  return range ? Cell{format.ends(*range)[0], format.ends(*range)[1]} : Cell{};
}

Cell p_cell(std::optional<double> p_value) {
  return {p_value ? p_text(*p_value) : ""};
}

}  // namespace arate::report
