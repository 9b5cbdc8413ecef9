#include <fmt/format.h>

#include <cmath>

#include "arate/report/basis.h"
#include "arate/report/finding.h"
#include "arate/report/numbers.h"
#include "arate/report/tables.h"
#include "arate/report/wording.h"

namespace arate::report {
namespace {

// Builds a row and, for the first, the column names beside it.
class SummaryRow {
 public:
  SummaryRow(TextTable& table, const OutcomeResult& outcome, bool split)
      : table_(table), format_(outcome), split_(split) {
    table.rows.emplace_back();
  }

  void add(const std::string& column, const std::string& cell) {
    if (table_.rows.size() == 1) table_.columns.push_back(column);
    table_.rows.back().push_back(cell);
  }

  void add_arm(const std::string& column, const Arm& arm) {
    if (!split_)
      return add(column + " reporting", fmt::format("{} of {}", arm.reported(), arm.size));
    add(column, std::to_string(arm.size));
    add(column + " reporting", std::to_string(arm.reported()));
  }

  void add_range(const std::string& column, std::optional<Range> range,
                 const char* otherwise = "") {
    if (!split_) return add(column, range ? format_.range(*range) : otherwise);
    // A spreadsheet would take "-∞" for a formula.
    const auto end = [&](double value, Rounding rounding) {
      return std::isinf(value) ? "unbounded" : format_.number(value, rounding);
    };
    add(column + " lower", range ? end(range->lower, Rounding::down) : otherwise);
    add(column + " upper", range ? end(range->upper, Rounding::up) : otherwise);
  }

  void add_p(const std::string& column, std::optional<double> p_value) {
    // A spreadsheet needs a number, and the smallest that is shown is still an upper limit.
    add(column, p_value ? p_text(split_ ? std::max(*p_value, 1e-4) : *p_value) : "");
  }

  void add_interval(const std::string& column, const OutcomeResult& outcome) {
    add_range(column, outcome.range(), outcome.interval ? "empty" : "");
  }

  const EffectFormat& format() const { return format_; }

 private:
  TextTable& table_;
  EffectFormat format_;
  bool split_;
};

std::string interval_heading(const Result& result) {
  return level_text(1 - result.options().alpha) + " interval";
}

void add_verdict(const Result& result, const OutcomeResult& outcome, SummaryRow& row) {
  const bool several = result.outcomes.size() > 1;
  row.add("Decision", decision_text(result.adjusted_decision(outcome)) +
                          (doubts_about(result, outcome).empty() ? "" : ", in doubt"));
  if (several) row.add_p("Holm p-value", outcome.holm_p_value);
  row.add_p(several ? "Unadjusted p-value" : "p-value", outcome.test.p_value);
  if (result.study.settings.interval) row.add_interval(interval_heading(result), outcome);
}

void add_verdict_for_spreadsheet(const Result& result, const OutcomeResult& outcome,
                                 SummaryRow& row) {
  const bool several = result.outcomes.size() > 1;
  if (result.study.settings.interval) row.add_interval(interval_heading(result), outcome);
  row.add_p("p-value", outcome.test.p_value);
  row.add(several ? "Unadjusted decision" : "Decision", decision_text(outcome.test.decision));
  if (several) {
    row.add_p("Holm p-value", outcome.holm_p_value);
    row.add("Holm decision",
            outcome.holm_p_value ? decision_text(result.adjusted_decision(outcome)) : "");
  }
  row.add("In doubt", doubts_about(result, outcome).empty() ? "no" : "yes");
  row.add("Dropout assumption", direction_text(result.options().direction));
}

TextTable titled(const Result& result) {
  return {fmt::format("Tests of {} on always-reporters", null_text(result.options())), {}};
}

}  // namespace

TextTable overview_table(const Result& result) {
  TextTable table = titled(result);
  for (const OutcomeResult& outcome : result.outcomes) {
    SummaryRow row(table, outcome, false);
    row.add("Outcome", outcome.source().name);
    add_verdict(result, outcome, row);
  }
  return table;
}

TextTable summary_table(const Result& result, bool for_spreadsheet) {
  TextTable table = titled(result);
  for (const OutcomeResult& outcome : result.outcomes) {
    SummaryRow row(table, outcome, for_spreadsheet);
    row.add("Outcome", outcome.source().name);
    if (!for_spreadsheet) add_verdict(result, outcome, row);
    row.add_arm("Treated", outcome.trial().treated);
    row.add_arm("Control", outcome.trial().control);
    row.add("Naive difference", outcome.naive ? row.format().number(outcome.naive->estimate) : "");
    row.add_range("Lee bounds", outcome.lee ? std::optional(outcome.lee->bounds) : std::nullopt);
    row.add_range("Lee " + interval_heading(result),
                  outcome.lee ? outcome.lee->interval : std::nullopt);
    if (for_spreadsheet) add_verdict_for_spreadsheet(result, outcome, row);
  }
  table.notes = basis_of(result);
  if (result.outcomes.size() > 1) {
    table.notes.emplace_back(
        "Holm's method allows for testing several outcomes. The intervals are not adjusted.");
  }
  return table;
}

}  // namespace arate::report
