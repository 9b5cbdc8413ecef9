#include "arate/report/finding.h"

#include <fmt/format.h>

#include "arate/import/cells/strings.h"
#include "arate/report/numbers.h"
#include "arate/report/sentences.h"
#include "arate/report/wording.h"

namespace arate::report {
namespace {

std::string scope_of(const Result& result, bool with_interval, bool adjusted) {
  const TestOptions& options = result.options();
  std::string scope;
  if (adjusted && count_not_begun(result) > 0) scope += not_begun_sentence(result) + ' ';
  if (adjusted)
    scope += fmt::format("The decisions allow for the {} comparisons, by Holm's method. ",
                         result.family());
  if (adjusted && result.settings().import.by) scope += kOnSubgroups + std::string(" ");
  if (with_interval) {
    scope += fmt::format("{} a {}{} confidence interval. ",
                         adjusted ? "Each range, taken alone, is" : "The range is",
                         options.alternative == Alternative::two_sided ? "" : "one-sided ",
                         level_text(1 - options.alpha));
  }
  scope += fmt::format("This assumes that {}.", assumption_text(result.settings()));
  const std::vector<std::string>& doubts = result.outcomes[0].sample.doubted_columns;
  if (!doubts.empty() && result.settings().import.assignment) {
    scope += fmt::format(
        " It also takes your word that {} played no part in the lottery, though it seems to have.",
        importing::quote(doubts[0]));
  }
  return scope;
}

/// One doubt is named, so that the headline stays short; the advice has them all.
Finding with_doubts(Finding finding, const std::vector<std::string>& doubts, bool shown) {
  if (doubts.empty()) return finding;
  std::string sentence = finding.headline;
  if (shown && sentence[0] >= 'A' && sentence[0] <= 'Z') sentence[0] += 'a' - 'A';
  finding.headline = shown ? fmt::format("In doubt: {}. At face value, {}", doubts[0], sentence)
                           : fmt::format("{}. {}", capitalized(doubts[0]), sentence);
  finding.standing = "doubtful";
  return finding;
}

Finding finding_of(const Result& result, const OutcomeResult& outcome) {
  const Decision decision = result.adjusted_decision(outcome);
  const std::string sentence = sentence_about(result, outcome);
  if (decision == Decision::contradicted || outcome.has_empty_interval()) {
    return {sentence, "doubtful", ""};
  }
  const bool shown = decision == Decision::reject;
  const bool with_range =
      outcome.range() && decision == outcome.test.decision && !outcome.never_varies();
  return with_doubts({sentence,
                      shown                             ? "shown"
                      : decision == Decision::undecided ? "doubtful"
                                                        : "not-shown",
                      scope_of(result, with_range, false)},
                     doubts_about(outcome), shown);
}

Finding overall_finding(const Result& result) {
  if (result.pending > 0) {
    return {fmt::format("Comparisons done so far: {} of {}.", result.outcomes.size(),
                        result.outcomes.size() + result.pending),
            "not-shown", "Until all are done, Holm's adjustment takes the worst for the rest."};
  }
  if (result.family() == 1) return result.outcomes[0].finding;
  bool shown = false;
  std::vector<std::string> doubts;
  for (const OutcomeResult& outcome : result.outcomes) {
    const bool rejects = result.adjusted_decision(outcome) == Decision::reject;
    const std::vector<std::string> own = doubts_about(outcome);
    doubts.insert(rejects ? doubts.begin() : doubts.end(), own.begin(), own.end());
    shown = shown || rejects;
  }
  const char* standing = shown ? "shown" : count_not_begun(result) > 0 ? "doubtful" : "not-shown";
  return with_doubts(
      {sentence_about_all(result), standing, scope_of(result, result.settings().interval, true)},
      doubts, shown);
}

}  // namespace

std::vector<std::string> doubts_about(const OutcomeResult& outcome) {
  std::vector<std::string> doubts;
  for (const Advice& advice : outcome.advice) {
    if (!advice.doubt.empty()) doubts.push_back(advice.doubt);
  }
  return doubts;
}

void conclude(Result& result) {
  choose_scales(result);
  for (OutcomeResult& outcome : result.outcomes) outcome.finding = finding_of(result, outcome);
  result.finding = overall_finding(result);
}

}  // namespace arate::report
