#include <fmt/format.h>

#include <algorithm>

#include "arate/report/assumption_rows.h"
#include "arate/report/basis.h"
#include "arate/report/exports.h"
#include "arate/report/finding.h"
#include "arate/report/formats/formats.h"
#include "arate/report/names.h"
#include "arate/report/tables/outcome_tables.h"
#include "arate/report/tables/tables.h"
#include "arate/report/wording.h"

namespace arate::report {
namespace {

constexpr std::size_t kWidth = 96;

// One paragraph, wrapped, its later lines indented as far as the lead of the first.
std::string wrapped(std::string_view lead, const std::string& sentence) {
  if (sentence.empty()) return "";
  std::string text;
  for (const std::string& line : lines_of(printable(sentence), kWidth - lead.size())) {
    text += fmt::format("{}{}\n", text.empty() ? std::string(lead) : std::string(lead.size(), ' '),
                        line);
  }
  return text;
}

std::string bullets(const std::vector<std::string>& sentences) {
  std::string text;
  for (const std::string& sentence : sentences) text += wrapped("- ", sentence);
  return text;
}

std::string section(const std::string& title, const std::string& body) {
  return body.empty()
             ? ""
             : fmt::format("\n{}\n{}\n{}", title, std::string(letters_in(title), '-'), body);
}

std::string table_text(const TextTable& table) {
  std::string text = as_plain_text(table);
  for (const std::string& note : table.notes) text += wrapped("", note);
  return text;
}

/// Each caution once, and then the flags of each remedy.
std::string cautions_text(const Result& result) {
  std::vector<std::string> remedies;
  for (const OutcomeResult& outcome : result.outcomes) {
    for (const Advice& advice : outcome.advice) {
      for (const DataRemedy& remedy : advice.remedies) {
        const std::string line =
            printable(fmt::format("  {}:{}", remedy.label, flags_for(remedy))) + '\n';
        if (std::count(remedies.begin(), remedies.end(), line) == 0) remedies.push_back(line);
      }
    }
  }
  std::string text = bullets(cautions_of(result));
  for (const std::string& line : remedies) text += line;
  return text.empty() ? "" : '\n' + text;
}

/// The rows from the naive difference to the verdict, in few enough columns for a terminal.
TextTable estimates_table(const OutcomeResult& outcome) {
  const EffectFormat format(outcome);
  TextTable table{"",
                  {outcome.scale.in_percent ? "In percentage points" : "", "Effect on", "Estimate",
                   level_text(1 - outcome.options().alpha) + " interval", "p-value"}};
  const char* always = terms_of(outcome.settings()).always;
  for (const AssumptionRow& row : assumption_rows(outcome)) {
    if (row.method == "test" && outcome.lee && !outcome.sensitivity) {
      table.rows.push_back({"Lee bounds", always, format.range(outcome.lee->bounds),
                            outcome.lee->interval ? format.range(*outcome.lee->interval) : "",
                            p_cell(outcome.lee_p_value()).first});
    }
    const bool is_point = row.method == "naive" || row.method == "weighted";
    const bool with_estimate = row.estimate && (row.method != "test" || outcome.sensitivity);
    table.rows.push_back({row.brief.empty() ? row.name : row.brief,
                          row.is_about_everyone ? "everyone" : always,
                          !with_estimate ? ""
                          : is_point     ? format.number(row.estimate->lower)
                                         : format.range(*row.estimate),
                          row.interval ? format.range(*row.interval) : "",
                          row.reason.empty() ? p_cell(row.p_value).first : "none"});
  }
  return table;
}

std::string counts_sentence(const OutcomeResult& outcome) {
  const auto& [treated, control] = outcome.arms;
  const auto of = [](const ArmSummary& arm, const char* name) {
    return fmt::format("{} of {} {} ({})", count_text(arm.reported), count_text(arm.size), name,
                       percent_text(static_cast<double>(arm.reported) / arm.size));
  };
  return fmt::format("{} and {} {}.", of(treated, "treated"), of(control, "controls"),
                     terms_of(outcome.settings()).reported);
}

std::string finding_text(const Result& result) {
  const Finding& finding = result.finding;
  const OutcomeResult& first = result.outcomes[0];
  const Wording words = wording_of(result, first);
  const bool several = result.family() > 1;
  return wrapped("", finding.headline) + '\n' +
         (several
              ? ""
              : wrapped("", (words.p_value.empty() ? "" : words.p_value + ". ") + words.decision)) +
         wrapped("", finding.scope) +
         (several || first.test.decision != Decision::reject ? ""
                                                             : wrapped("", breakdown_text(first))) +
         cautions_text(result) + '\n';
}

std::string details_of(const Result& result, const OutcomeResult& outcome) {
  const Wording words = wording_of(result, outcome);
  return section("What this means",
                 wrapped("", words.meaning) + wrapped("The p-value: ", words.p_value_note) +
                     wrapped("", words.interval) + wrapped("  ", words.interval_note)) +
         section("Other methods", table_text(comparison_table(result, outcome))) +
         section("Method", wrapped("", words.method) + wrapped("", words.guarantee));
}

}  // namespace

std::string plain_text(const Result& result) {
  const Settings& settings = result.settings();
  const OutcomeResult& first = result.outcomes[0];
  std::string text = finding_text(result);
  if (settings.report.table) {
    for (const Table& table : chosen_tables(result))
      text += fmt::format("{}\n{}\n", table.caption, table_text(as_lines(table)));
  } else if (result.family() > 1) {
    text += as_plain_text(overview_table(result)) + '\n';
  } else {
    text += as_plain_text(estimates_table(first)) + '\n';
    for (const AssumptionRow& row : assumption_rows(first)) {
      if (row.method == "weighted" && !row.reason.empty())
        text += wrapped("", fmt::format("{}. {}", row.name, row.reason));
    }
    text += wrapped("", counts_sentence(first));
  }
  text += wrapped("", design_sentences(result)[0]);
  for (const std::string& step : across_samples(result, &SampleSummary::steps))
    text += wrapped("", step);
  text += wrapped(
      "", first.facts->name +
              (first.sensitivity
                   ? ". The other rows are arate's own, not peer reviewed, and for large samples."
                   : "."));
  return text +
         wrapped("", fmt::format(
                         "Add {}--explain for what this means and how the file was read.",
                         settings.interval ? "" : "--interval for the confidence interval, or "));
}

std::string explanation(const Result& result) {
  std::string text = finding_text(result);
  text.pop_back();
  if (result.family() > 1) text += '\n' + as_plain_text(overview_table(result));
  for (const OutcomeResult& outcome : result.outcomes) {
    if (result.family() > 1) {
      text += fmt::format("\n\n{}\n{}", wrapped("=== ", comparison_title(result, outcome)),
                          wrapped("", outcome.finding.headline));
    }
    text += details_of(result, outcome);
  }
  for (const Table& table :
       {rates_table(result), balance_table(result), sensitivity_table(result)}) {
    if (!table.rows.empty()) text += section(table.caption, table_text(as_lines(table)));
  }
  return text + section("Assumptions", bullets(assumptions(result))) +
         section("How the file was read", bullets(across_samples(result, &SampleSummary::notes)));
}

}  // namespace arate::report
