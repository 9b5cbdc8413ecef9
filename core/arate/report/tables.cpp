#include "arate/report/tables.h"

#include <fmt/format.h>

#include <cmath>

#include "arate/analysis/names.h"
#include "arate/import/cells/strings.h"
#include "arate/report/numbers.h"
#include "arate/report/wording.h"

namespace arate::report {
namespace {

std::string optional_p(const std::optional<double>& p_value) {
  return p_value ? p_text(*p_value) : "";
}

// The arm's role, with the file's own label where that adds something.
std::string arm_text(const std::string& role, const std::string& label) {
  return importing::fold(label) == importing::fold(role) ? role : role + " (" + label + ")";
}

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

  const EffectFormat& format() const { return format_; }

 private:
  TextTable& table_;
  EffectFormat format_;
  bool split_;
};

}  // namespace

TextTable attrition_table(const Result& result, const OutcomeResult& outcome) {
  TextTable table{"Attrition", {"Arm", "Assigned", "Reported", "Missing", "Reporting rate"}};
  const auto add = [&](const std::string& label, long long size, long long reported) {
    table.rows.push_back({label, count_text(size), count_text(reported),
                          count_text(size - reported),
                          percent_text(static_cast<double>(reported) / static_cast<double>(size))});
  };
  const auto& [treated, control] = outcome.trial();
  add(arm_text("Treated", result.study.data.treated_label), treated.size, treated.reported());
  add(arm_text("Control", result.study.data.control_label), control.size, control.reported());
  add("All", treated.size + control.size, treated.reported() + control.reported());
  return table;
}

TextTable comparison_table(const Result& result, const OutcomeResult& outcome) {
  const TestOptions& options = result.options();
  const EffectFormat format(outcome);
  TextTable table{
      "Comparison of methods",
      {"Method", "Estimate", level_text(1 - options.alpha) + " interval", "p-value", "Decision"}};
  const auto verdict = [](bool rejects) {
    return decision_text(rejects ? Decision::reject : Decision::not_rejected);
  };
  if (outcome.naive) {
    const auto& welch = outcome.naive->welch;
    table.rows.push_back(
        {"Naive difference among reporters", format.number(outcome.naive->estimate),
         welch ? format.range(welch->interval) : "", welch ? p_text(welch->p_value) : "",
         welch ? verdict(welch->p_value <= options.alpha) : ""});
  }
  if (outcome.lee) {
    const std::optional<Range>& interval = outcome.lee->interval;
    table.rows.push_back({"Lee bounds, Imbens-Manski interval", format.range(outcome.lee->bounds),
                          interval ? format.range(*interval) : "", "",
                          interval ? verdict(!interval->holds(options.null_effect)) : ""});
  }
  const auto add_test = [&](Direction direction, const std::string& p_value,
                            const std::string& decision) {
    const bool chosen = direction == options.direction;
    const std::string label = direction == Direction::either
                                  ? "either direction"
                                  : fmt::format("treatment {} reporting", name(direction));
    table.rows.push_back({fmt::format("This test, {}{}", label, chosen ? " (the verdict)" : ""), "",
                          chosen && outcome.interval ? format.interval(*outcome.interval) : "",
                          p_value, decision});
  };
  for (const DirectionDetails& part : outcome.directions) {
    add_test(part.direction, part.test ? optional_p(part.test->p_value) : "",
             part.test ? decision_text(part.test->decision) : "Too large to compute");
  }
  if (options.direction == Direction::either) {
    add_test(Direction::either, optional_p(outcome.test.p_value),
             decision_text(outcome.test.decision));
  }
  return table;
}

TextTable summary_table(const Result& result, bool for_spreadsheet) {
  const TestOptions& options = result.options();
  const std::string level = level_text(1 - options.alpha);
  const bool several = result.outcomes.size() > 1;
  TextTable table{fmt::format("Tests of {} on always-reporters", null_text(options)), {}};
  for (const OutcomeResult& outcome : result.outcomes) {
    SummaryRow row(table, outcome, for_spreadsheet);
    row.add("Outcome", outcome.source->name);
    row.add_arm("Treated", outcome.trial().treated);
    row.add_arm("Control", outcome.trial().control);
    row.add("Naive difference", outcome.naive ? row.format().number(outcome.naive->estimate) : "");
    row.add_range("Lee bounds", outcome.lee ? std::optional(outcome.lee->bounds) : std::nullopt);
    row.add_range("Lee " + level + " interval", outcome.lee ? outcome.lee->interval : std::nullopt);
    if (result.study.settings.interval) {
      const std::optional<Interval>& interval = outcome.interval;
      std::optional<Range> ends;
      if (interval && !interval->empty()) ends = {interval->lower.value, interval->upper.value};
      row.add_range(level + " interval", ends, interval ? "empty" : "");
    }
    row.add("p-value", optional_p(outcome.test.p_value));
    row.add(several ? "Unadjusted decision" : "Decision", decision_text(outcome.test.decision));
    if (!several) continue;
    row.add("Holm p-value", optional_p(outcome.holm_p_value));
    const bool rejects = outcome.holm_p_value && *outcome.holm_p_value <= options.alpha;
    row.add("Holm decision", outcome.holm_p_value ? decision_text(rejects ? Decision::reject
                                                                          : Decision::not_rejected)
                                                  : "");
  }
  return table;
}

}  // namespace arate::report
