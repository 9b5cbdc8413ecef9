#include <fmt/format.h>

#include "arate/analysis/options/option.h"
#include "arate/report/advice.h"
#include "arate/report/basis.h"
#include "arate/report/exports.h"
#include "arate/report/finding.h"
#include "arate/report/numbers.h"
#include "arate/report/table_formats.h"
#include "arate/report/wording.h"

namespace arate::report {
namespace {

// One paragraph, wrapped, its later lines indented as far as the lead of the first.
std::string wrapped(std::string_view lead, const std::string& sentence) {
  constexpr std::size_t kWidth = 96;
  if (sentence.empty()) return "";
  const std::string text = printable(sentence);
  std::string lines(lead);
  std::size_t start = 0;
  while (text.size() - start > kWidth - lead.size()) {
    std::size_t space = text.rfind(' ', start + kWidth - lead.size());
    if (space == std::string::npos || space < start) space = text.find(' ', start);
    if (space == std::string::npos) break;
    lines += text.substr(start, space - start) + '\n' + std::string(lead.size(), ' ');
    start = space + 1;
  }
  return lines + text.substr(start) + '\n';
}

std::string advice_text(const Advice& advice) {
  if (!advice.remedy) return advice.text;
  const std::string value =
      std::visit([](const auto& held) { return fmt::format("{}", held); }, advice.remedy->value);
  return fmt::format("{} {}: {} {}", advice.text, advice.remedy->label,
                     flag_for(advice.remedy->option), value);
}

std::string table_text(const TextTable& table) {
  std::string text = as_plain_text(table);
  for (const std::string& note : table.notes) text += wrapped("", note);
  return text;
}

std::string section(const std::string& title, const std::string& body) {
  return body.empty() ? ""
                      : fmt::format("\n{}\n{}\n{}", title, std::string(title.size(), '-'), body);
}

std::string bullets(const std::vector<std::string>& sentences) {
  std::string text;
  for (const std::string& sentence : sentences) text += wrapped("- ", sentence);
  return text;
}

// The sections have the page's titles, in the page's order.
std::string outcome_text(const Result& result, const OutcomeResult& outcome) {
  const Finding finding = finding_of(result, outcome);
  const Wording words = wording_of(result, outcome);
  std::vector<std::string> cautions;
  for (const Advice& advice : advice_for(result, outcome)) cautions.push_back(advice_text(advice));
  if (result.outcomes.size() == 1) {
    cautions.insert(cautions.end(), result.data().warnings.begin(), result.data().warnings.end());
  }
  const std::optional<TextTable> baselines = baseline_table(result, outcome);
  return wrapped("", finding.headline) + '\n' +
         wrapped("", (words.p_value.empty() ? "" : words.p_value + ". ") + words.decision) +
         wrapped("", finding.scope) + section("Cautions", bullets(cautions)) +
         section("What this means",
                 wrapped("", words.meaning) + wrapped("The p-value: ", words.p_value_note) +
                     wrapped("", words.interval) + wrapped("  ", words.interval_note)) +
         section("Who dropped out",
                 table_text(attrition_table(result, outcome)) +
                     (baselines ? "\nMean baseline\n" + table_text(*baselines) : "")) +
         section("Other methods", table_text(comparison_table(result, outcome))) +
         section("Method", wrapped("", words.method) + wrapped("", words.guarantee));
}

}  // namespace

std::string plain_text(const Result& result) {
  std::string text;
  const bool several = result.outcomes.size() > 1;
  if (several) {
    const Finding finding = overall_finding(result);
    text = wrapped("", finding.headline) + '\n' + wrapped("", finding.scope) + '\n' +
           table_text(overview_table(result)) +
           section("Cautions", bullets(result.data().warnings));
  }
  for (const OutcomeResult& outcome : result.outcomes) {
    if (several) text += "\n\n" + wrapped("=== ", outcome.source().name) + '\n';
    text += outcome_text(result, outcome);
  }
  return text + section("Assumptions", bullets(assumptions(result))) +
         section("How the file was read", bullets(result.data().notes));
}

}  // namespace arate::report
