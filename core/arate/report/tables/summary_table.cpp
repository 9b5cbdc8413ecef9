#include <fmt/format.h>

#include <map>

#include "arate/report/basis.h"
#include "arate/report/finding.h"
#include "arate/report/names.h"
#include "arate/report/numbers.h"
#include "arate/report/tables/outcome_tables.h"
#include "arate/report/wording.h"

namespace arate::report {
namespace {

// Builds a row and, for the first, the column names beside it.
class SummaryRow {
 public:
  SummaryRow(TextTable& table, const OutcomeResult& outcome, bool split)
      : table_(table),
        format_(split ? EffectScale{exponent_of(noise_of(outcome)) - 2} : outcome.scale),
        split_(split) {
    table.rows.emplace_back();
  }

  void add(const std::string& column, const std::string& cell) {
    if (table_.rows.size() == 1) table_.columns.push_back(column);
    table_.rows.back().push_back(cell);
  }

  void add_arm(const std::string& column, const ArmSummary& arm) {
    if (!split_) return add(column + " reporting", fmt::format("{} of {}", arm.reported, arm.size));
    add(column, std::to_string(arm.size));
    add(column + " reporting", std::to_string(arm.reported));
  }

  void add_range(const std::string& column, std::optional<Range> range,
                 const char* otherwise = "") {
    if (!split_) return add(column, range ? format_.range(*range) : otherwise);
    add(column + " lower", range ? for_spreadsheet(format_.ends(*range)[0]) : otherwise);
    add(column + " upper", range ? for_spreadsheet(format_.ends(*range)[1]) : otherwise);
  }

  void add_p(const std::string& column, std::optional<double> p_value) {
    // A spreadsheet needs a number, and the smallest that is shown is still an upper limit.
    add(column, p_value ? p_text(split_ ? std::max(*p_value, 1e-4) : *p_value) : "");
  }

  void add_interval(const std::string& column, const OutcomeResult& outcome) {
    add_range(column, outcome.range(), outcome.interval ? "empty" : "");
  }

  void add_number(const std::string& column, std::optional<double> value) {
    const std::string text = value ? format_.number(*value) : "";
    add(column, split_ ? for_spreadsheet(text) : text);
  }

 private:
  TextTable& table_;
  EffectFormat format_;
  bool split_;
};

std::string interval_heading(const Result& result) {
  return level_text(1 - result.options().alpha) + " interval";
}

void add_verdict(const Result& result, const OutcomeResult& outcome, SummaryRow& row) {
  const bool several = result.family() > 1;
  row.add("Decision", decision_text(result.adjusted_decision(outcome)) +
                          (doubts_about(outcome).empty() ? "" : ", in doubt"));
  if (several) row.add_p("Holm p-value", outcome.holm_p_value);
  row.add_p(several ? "Unadjusted p-value" : "p-value", outcome.test.p_value);
  if (result.settings().interval) row.add_interval(interval_heading(result), outcome);
}

void add_verdict_for_spreadsheet(const Result& result, const OutcomeResult& outcome,
                                 SummaryRow& row) {
  const bool several = result.family() > 1;
  if (result.settings().interval) row.add_interval(interval_heading(result), outcome);
  row.add_p("p-value", outcome.test.p_value);
  row.add(several ? "Unadjusted decision" : "Decision", decision_text(outcome.test.decision));
  if (several) {
    row.add_p("Holm p-value", outcome.holm_p_value);
    row.add("Holm decision",
            outcome.holm_p_value ? decision_text(result.adjusted_decision(outcome)) : "");
  }
  row.add("In doubt", doubts_about(outcome).empty() ? "no" : "yes");
  row.add("Dropout assumption", assumption_text(result.settings()));
  const auto& [arm, time, subgroup] = outcome.labels;
  if (arm) row.add("Arm", *arm);
  if (time) row.add("Time", *time);
  if (subgroup) row.add("Subgroup", *subgroup);
}

std::string row_title(const Result& result, const OutcomeResult& outcome) {
  return comparison_title(result, outcome) +
         (outcome.scale.in_percent ? ", percentage points" : "");
}

/// After those that were made. In a spreadsheet the reason stands in for the decision.
void add_unmade(const Result& result, bool for_spreadsheet, TextTable& table) {
  for (const auto& [labels, outcome, reason, after, stopped] : result.unmade) {
    std::vector<std::string> row{
        for_spreadsheet ? outcome.name : comparison_title(outcome, labels, result.settings()),
        "Not made: " + reason};
    if (for_spreadsheet) {
      const std::map<std::string, std::string> cells{{"Outcome", row[0]},
                                                     {"Unadjusted decision", row[1]},
                                                     {"Arm", labels.arm.value_or("")},
                                                     {"Time", labels.time.value_or("")},
                                                     {"Subgroup", labels.subgroup.value_or("")}};
      row.clear();
      for (const std::string& column : table.columns)
        row.push_back(cells.contains(column) ? cells.at(column) : "");
    }
    table.rows.push_back(row);
  }
}

TextTable titled(const Result& result) {
  return {fmt::format("Tests of {} on {}", null_text(result.options()),
                      terms_of(result.settings()).always),
          {}};
}

}  // namespace

TextTable overview_table(const Result& result) {
  TextTable table = titled(result);
  for (const OutcomeResult& outcome : result.outcomes) {
    SummaryRow row(table, outcome, false);
    row.add("Outcome", row_title(result, outcome));
    add_verdict(result, outcome, row);
  }
  add_unmade(result, false, table);
  return table;
}

TextTable summary_table(const Result& result, bool for_spreadsheet) {
  TextTable table = titled(result);
  for (const OutcomeResult& outcome : result.outcomes) {
    SummaryRow row(table, outcome, for_spreadsheet);
    row.add("Outcome", for_spreadsheet ? outcome.column.name : row_title(result, outcome));
    if (!for_spreadsheet) add_verdict(result, outcome, row);
    row.add_arm("Treated", outcome.arms.treated);
    row.add_arm("Control", outcome.arms.control);
    row.add_number("Naive difference",
                   outcome.naive ? std::optional(outcome.naive->estimate) : std::nullopt);
    row.add_range("Lee bounds", outcome.lee ? std::optional(outcome.lee->bounds) : std::nullopt);
    row.add_range("Lee " + interval_heading(result),
                  outcome.lee ? outcome.lee->interval : std::nullopt);
    if (for_spreadsheet) add_verdict_for_spreadsheet(result, outcome, row);
  }
  add_unmade(result, for_spreadsheet, table);
  table.notes = basis_of(result, false);
  if (result.family() > 1) {
    table.notes.emplace_back(
        "Holm's method allows for making several comparisons. The intervals are not adjusted.");
  }
  return table;
}

}  // namespace arate::report
