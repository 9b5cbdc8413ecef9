#include "arate/report/paper_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "arate/report/assumption_rows.h"
#include "arate/report/basis.h"
#include "arate/report/finding.h"
#include "arate/report/formats/text_table.h"
#include "arate/report/names.h"
#include "arate/report/numbers.h"
#include "arate/report/references.h"
#include "arate/report/sentences.h"
#include "arate/report/wording.h"

namespace arate::report {
namespace {

// With more, the tables give each comparison.
constexpr std::size_t kMostDescribed = 3;

std::string joined(std::vector<std::string> sentences) {
  std::erase(sentences, "");
  return printable(fmt::format("{}", fmt::join(sentences, " ")));
}

std::string draws_sentence(const Result& result) {
  int draws = 0;
  for (const OutcomeResult& outcome : result.outcomes)
    draws = std::max(draws, outcome.test.plan.draws);
  if (!result.outcomes[0].facts->uses_assignments) return "";
  if (draws == 0) return "It used every possible assignment.";
  return fmt::format("It used {} (seed {}).", count_text(draws, "random draw"),
                     result.options().seed);
}

std::string rates_sentence(const OutcomeResult& outcome) {
  const auto& [treated, control] = outcome.arms;
  return fmt::format(
      "In all, {} of {} treated and {} of {} control units {} ({} for the difference).",
      count_text(treated.reported), count_text(treated.size), count_text(control.reported),
      count_text(control.size), terms_of(outcome.settings()).reported,
      p_equals(outcome.reporting.p_value));
}

std::string losses_sentence(const Result& result) {
  Range lost{1, 0};
  for (const OutcomeResult& outcome : result.outcomes) {
    for (const ArmSummary* arm : {&outcome.arms.treated, &outcome.arms.control}) {
      const double share = 1 - static_cast<double>(arm->reported) / arm->size;
      lost = {std::min(lost.lower, share), std::max(lost.upper, share)};
    }
  }
  return fmt::format(
      "Across the {}, from {} to {} of the units {}.",
      result.outcomes.size() == result.family() ? "arms and outcomes"
                                                : "arms of the comparisons that were made",
      percent_text(lost.lower), percent_text(lost.upper), terms_of(result.settings()).dropped_out);
}

/// The finding, with its p-values before the full stop.
std::string verdict_sentence(const Result& result, const OutcomeResult& outcome) {
  std::string sentence = sentence_about(result, outcome);
  if (!outcome.test.p_value) return sentence;
  sentence.pop_back();
  const bool with_range = outcome.range() && !outcome.never_varies() &&
                          result.adjusted_decision(outcome) == outcome.test.decision;
  return fmt::format(
      "{} ({}{}{}).", sentence,
      with_range ? level_text(1 - result.options().alpha) + " confidence interval; " : "",
      p_value_text(outcome.test),
      outcome.holm_p_value
          ? fmt::format(", or {} after Holm's adjustment", p_text(*outcome.holm_p_value))
          : "");
}

std::string lee_sentence(const OutcomeResult& outcome) {
  if (!outcome.lee) return "";
  const EffectFormat format(outcome);
  return fmt::format(
      "Lee (2009) bounds were {}{}{}.", format.range(outcome.lee->bounds), format.unit(),
      outcome.lee->interval ? fmt::format(", with an Imbens and Manski (2004) interval of {}",
                                          format.range(*outcome.lee->interval))
                            : "");
}

}  // namespace

std::string methods_text(const Result& result) {
  const Settings& settings = result.settings();
  const Terms& terms = terms_of(settings);
  std::vector<std::string> sentences{
      fmt::format("We tested the hypothesis of {} on {}, who would have {} in either arm, with {}.",
                  null_text(settings.test), terms.always, terms.reported,
                  result.outcomes[0].facts->citation),
      draws_sentence(result)};
  for (const std::string& sentence : design_sentences(result)) sentences.push_back(sentence);
  sentences.push_back(fmt::format("We assumed that {}.", assumption_text(settings)));
  if (settings.interval) {
    sentences.push_back(fmt::format(
        "Confidence intervals invert the test{}.",
        cites(result, "newcombe") ? ", widened for rare events after Newcombe (1998)" : ""));
  }
  if (result.family() > 1) {
    sentences.push_back(fmt::format(
        "Holm's (1979) method adjusted the p-values, but not the intervals, for {} comparisons.",
        result.family()));
  }
  if (cites(result, "horowitz-manski")) {
    sentences.push_back(fmt::format(
        "Large-sample sensitivity analyses, not peer reviewed, {}filled in missing outcomes "
        "(Horowitz and Manski 2000; Kling and Liebman 2004).",
        settings.import.within.empty() ? "allowed for defiers (Zhang and Rubin 2003) and " : ""));
  }
  return joined(sentences);
}

std::string results_text(const Result& result) {
  std::vector<std::string> sentences = across_samples(result, &SampleSummary::steps);
  const OutcomeResult& first = result.outcomes[0];
  if (result.family() == 1) {
    const bool rejects = first.test.decision == Decision::reject;
    sentences.insert(sentences.end(),
                     {rates_sentence(first), verdict_sentence(result, first), lee_sentence(first),
                      rejects ? breakdown_text(first) : "", rejects ? tipping_text(first) : ""});
  } else if (result.outcomes.size() > kMostDescribed) {
    sentences.insert(sentences.end(),
                     {losses_sentence(result), sentence_about_all(result),
                      "The table of effects gives each comparison, with Lee (2009) bounds."});
  } else {
    sentences.push_back(losses_sentence(result));
    for (const OutcomeResult& outcome : result.outcomes)
      sentences.push_back(verdict_sentence(result, outcome));
    sentences.emplace_back("The table of effects gives Lee (2009) bounds.");
  }
  if (count_not_begun(result) > 0) sentences.push_back(not_begun_sentence(result));
  if (const std::size_t refused = result.unmade.size() - count_not_begun(result); refused > 0) {
    sentences.push_back(fmt::format("{} could not be made.",
                                    count_text(static_cast<long long>(refused), "comparison")));
  }
  if (result.settings().import.by) sentences.emplace_back(kOnSubgroups);
  for (const std::string& limit : limits_of(result)) sentences.push_back(limit);
  return joined(sentences);
}

std::string paragraph(const Result& result) {
  return fmt::format("Methods\n{}\n\nResults\n{}\n\nReferences\n{}\n", methods_text(result),
                     results_text(result), fmt::join(references_of(result), "\n"));
}

}  // namespace arate::report
