#include <fmt/format.h>

#include "arate/analysis/options/option.h"
#include "arate/report/advice.h"
#include "arate/report/exports.h"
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

std::string outcome_text(const Result& result, const OutcomeResult& outcome) {
  const Wording words = wording_of(result, outcome);
  std::string text = wrapped("Outcome: ", outcome.source->name) + '\n';
  text += words.headline + (words.p_value.empty() ? "" : " (" + words.p_value + ")") + '\n';
  text += wrapped("  ", words.meaning) + wrapped("  ", words.p_value_note) +
          wrapped("  ", words.method + ' ' + words.guarantee);
  if (!words.interval.empty())
    text += '\n' + words.interval + '\n' + wrapped("  ", words.interval_note);
  for (const Advice& advice : advice_for(result, outcome))
    text += '\n' + wrapped("Note: ", advice_text(advice));
  return text + '\n' + as_plain_text(attrition_table(result, outcome)) + '\n' +
         as_plain_text(comparison_table(result, outcome)) + '\n';
}

}  // namespace

std::string plain_text(const Result& result) {
  std::string text;
  for (const std::string& warning : result.study.data.warnings)
    text += wrapped("Warning: ", warning);
  for (const std::string& note : result.study.data.notes) text += wrapped("Note: ", note);
  if (!text.empty()) text += '\n';
  for (const OutcomeResult& outcome : result.outcomes) text += outcome_text(result, outcome);
  if (result.outcomes.size() > 1) text += as_plain_text(summary_table(result)) + '\n';
  text += "Assumptions\n";
  for (const std::string& assumption : assumptions(result.options().direction))
    text += wrapped("  - ", assumption);
  return text;
}

}  // namespace arate::report
