#include "arate/report/sentences.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arate/import/cells/strings.h"
#include "arate/report/names.h"
#include "arate/report/numbers.h"
#include "arate/report/wording.h"

namespace arate::report {
namespace {

using importing::quote;

/// 1 or -1 when the effect lies wholly above or below `value`, else 0. Until the interval is known
/// it goes by Lee's bounds, and means something only beside a rejection.
int side_of(const OutcomeResult& outcome, double value) {
  std::optional<Range> range = outcome.range();
  if (!outcome.interval && outcome.lee) range = outcome.lee->bounds;
  if (!range || (range->lower == value && range->upper == value)) return 0;
  return range->lower >= value ? 1 : range->upper <= value ? -1 : 0;
}

const char* verb_for(int side) {
  return side > 0 ? "raised" : side < 0 ? "lowered" : "changed";
}

/// The sign of an effect that is shown, as far as a sentence without its amount can give it.
int shown_side(const OutcomeResult& outcome) {
  return outcome.options().null_effect == 0 ? side_of(outcome, 0) : 0;
}

class Sentences {
 public:
  Sentences(const Result& result, const OutcomeResult& outcome)
      : outcome_(outcome),
        options_(result.options()),
        format_(outcome),
        decision_(result.adjusted_decision(outcome)),
        treated_(arm_name(outcome, true)),
        against_("compared with " + arm_name(outcome, false)),
        name_(quote(outcome_title(outcome)) + setting_of(result, outcome)),
        among_(among_text(result.settings())),
        null_(format_.given(options_.null_effect)),
        // The interval is for this comparison alone, so it says nothing of what the adjustment
        // keeps.
        range_(decision_ == outcome.test.decision && !outcome.never_varies() ? outcome.range()
                                                                             : std::nullopt) {}

  std::string full() const {
    if (is_contradicted()) {
      return fmt::format(
          "The data speak against the assumption that {}, so they say nothing about its effect on "
          "{}.",
          direction_text(options_.direction, outcome_.settings()), name_);
    }
    if (decision_ == Decision::reject) return shown();
    return fmt::format("{} {} {}{}", lead(), question(name_), among_,
                       range_ ? ": " + possible() + "." : ".");
  }

  std::string brief() const {
    if (is_contradicted()) return "The data speak against the assumed direction of dropout.";
    if (decision_ != Decision::reject) return fmt::format("{} {}.", lead(), question(name_));
    if (options_.null_effect != 0 || lies_in_a_gap()) {
      return fmt::format("The effect of {} on {} is not exactly {}.", treated_, name_, null_);
    }
    return capitalized(
        fmt::format("{}, {}, {} {}.", treated_, against_, verb_for(side_of(outcome_, 0)), name_));
  }

  std::string question(const std::string& name) const {
    const Alternative side = options_.alternative;
    // The data may well settle the question the other way, which one side cannot report.
    const char* link = side == Alternative::two_sided ? "whether" : "that";
    if (options_.null_effect != 0) {
      return fmt::format("{} the effect of {}, {}, on {} {} {}", link, treated_, against_, name,
                         side == Alternative::greater ? "is above"
                         : side == Alternative::less  ? "is below"
                                                      : "differs from",
                         null_);
    }
    return fmt::format("{} {}, {}, {} {}", link, treated_, against_,
                       verb_for(side == Alternative::greater ? 1
                                : side == Alternative::less  ? -1
                                                             : 0),
                       name);
  }

 private:
  bool is_contradicted() const {
    return decision_ == Decision::contradicted || outcome_.has_empty_interval();
  }

  /// The nulls that are kept need not form an interval, and rare events widen it.
  bool lies_in_a_gap() const {
    return range_ && range_->lower < options_.null_effect && options_.null_effect < range_->upper;
  }

  const char* lead() const {
    return decision_ == Decision::undecided ? "The work stopped before it could show"
           : outcome_.test.decision == Decision::reject
               ? "Allowing for all the comparisons made, these data do not show"
               : "These data do not show";
  }

  std::string amount(Range range) const {
    return format_.in_words(range) +
           (std::isinf(range.lower) && std::isinf(range.upper) ? "" : format_.unit());
  }

  std::string shown() const {
    const bool is_zero = options_.null_effect == 0;
    if (!range_ && !is_zero) {
      const int side = side_of(outcome_, options_.null_effect);
      return fmt::format("The effect of {}, {}, on {} is {} {} {}.", treated_, against_, name_,
                         side > 0   ? "above"
                         : side < 0 ? "below"
                                    : "not",
                         null_, among_);
    }
    if (lies_in_a_gap()) {
      return fmt::format("The effect of {}, {}, on {} is not exactly {} {}, but {}.", treated_,
                         against_, name_, null_, among_, possible());
    }
    const int side = side_of(outcome_, 0);
    const std::string by =
        range_ ? " by " + amount(side < 0 ? Range{-range_->upper, -range_->lower} : *range_) : "";
    return capitalized(
        fmt::format("{}, {}, {} {}{} {}{}.", treated_, against_, verb_for(side), name_, by, among_,
                    is_zero ? "" : fmt::format(", so an effect of {} is ruled out", null_)));
  }

  std::string possible() const {
    const Range range = *range_;
    if (std::isinf(range.lower) && std::isinf(range.upper)) return "any effect remains possible";
    if (std::isinf(range.lower) || std::isinf(range.upper)) {
      const bool below = std::isinf(range.upper);
      return fmt::format("only effects {} {}{} are ruled out", below ? "below" : "above",
                         format_.ends(range)[below ? 0 : 1], format_.unit());
    }
    return fmt::format("an effect of {} remains possible", amount(range));
  }

  const OutcomeResult& outcome_;
  const TestOptions& options_;
  EffectFormat format_;
  Decision decision_;
  std::string treated_;
  std::string against_;
  std::string name_;
  std::string among_;
  std::string null_;
  std::optional<Range> range_;
};

/// "raised "a" and "b" and lowered 4 outcomes", for comparisons that are shown.
std::string changes_in(const Result& result, const std::vector<const OutcomeResult*>& shown,
                       const char* noun) {
  constexpr std::size_t kMostNamed = 3;
  std::vector<std::string> clauses;
  for (const int side : {1, 0, -1}) {
    std::vector<std::string> names;
    for (const OutcomeResult* outcome : shown) {
      if (shown_side(*outcome) == side)
        names.push_back(quote(outcome_title(*outcome)) + setting_of(result, *outcome));
    }
    if (names.empty()) continue;
    clauses.push_back(fmt::format("{} {}", verb_for(side),
                                  names.size() <= kMostNamed
                                      ? list_text(names)
                                      : fmt::format(fmt::runtime(noun), names.size())));
  }
  const double null_effect = result.options().null_effect;
  return list_text(clauses) +
         (null_effect == 0 ? "" : fmt::format(" by other than {}", null_effect));
}

}  // namespace

std::string among_text(const Settings& settings) {
  return fmt::format("among those who would have {} either way", terms_of(settings).reported);
}

std::string sentence_about(const Result& result, const OutcomeResult& outcome) {
  return Sentences(result, outcome).full();
}

std::string short_verdict(const Result& result, const OutcomeResult& outcome) {
  return Sentences(result, outcome).brief();
}

std::size_t count_not_begun(const Result& result) {
  return std::count_if(result.unmade.begin(), result.unmade.end(),
                       [](const UnmadeComparison& one) { return one.stopped; });
}

std::string not_begun_sentence(const Result& result) {
  return fmt::format("The work stopped before it began {} of the {} comparisons.",
                     count_not_begun(result), result.family());
}

std::string sentence_about_all(const Result& result) {
  constexpr std::size_t kMostArmsNamed = 3;
  std::vector<const OutcomeResult*> shown;
  std::vector<std::string> arms;
  for (const OutcomeResult& outcome : result.outcomes) {
    if (result.adjusted_decision(outcome) != Decision::reject) continue;
    shown.push_back(&outcome);
    if (std::count(arms.begin(), arms.end(), arm_name(outcome, true)) == 0)
      arms.push_back(arm_name(outcome, true));
  }
  const OutcomeResult& first = result.outcomes[0];
  const std::string among = among_text(result.settings());
  const bool one_sample = sample_title(first.labels, result.settings()).empty();
  const char* noun = one_sample ? "outcome" : "comparison";
  const std::size_t count = result.family();
  if (shown.empty() && count_not_begun(result) > 0) {
    return fmt::format("The work stopped before it could show an effect in any of the {} {}s {}.",
                       count, noun, among);
  }
  if (shown.empty()) {
    return fmt::format(
        "These data do not show {} {}.",
        one_sample ? Sentences(result, first).question(fmt::format("any of the {} outcomes", count))
                   : fmt::format("an effect in any of the {} comparisons", count),
        among);
  }
  const std::size_t others = count - shown.size();
  const std::string rest = others == 0 ? ""
                                       : fmt::format(" Nothing is shown for the other {}.",
                                                     others == 1 ? noun : std::to_string(others));
  if (arms.size() > kMostArmsNamed) {
    return fmt::format("These data show an effect in {} of the {} comparisons {}.", shown.size(),
                       count, among);
  }
  const char* many = one_sample ? "{} outcomes" : "the outcome in {} comparisons";
  if (arms.size() == 1) {
    return capitalized(fmt::format("{}, compared with {}, {} {}.{}", arms[0],
                                   arm_name(first, false), changes_in(result, shown, many), among,
                                   rest));
  }
  // Arms that did the same are named together.
  std::vector<std::pair<std::string, std::vector<std::string>>> alike;
  for (const std::string& arm : arms) {
    std::vector<const OutcomeResult*> own = shown;
    std::erase_if(own,
                  [&](const OutcomeResult* outcome) { return arm_name(*outcome, true) != arm; });
    const std::string changes = changes_in(result, own, many);
    if (alike.empty() || alike.back().first != changes) alike.push_back({changes, {}});
    alike.back().second.push_back(arm);
  }
  std::string clauses;
  for (const auto& [changes, names] : alike)
    clauses += fmt::format("{}{} {}", clauses.empty() ? "" : "; ", list_text(names), changes);
  return fmt::format("Compared with {}, and {}, {}.{}", arm_name(first, false), among, clauses,
                     rest);
}

std::string brief_interval(const OutcomeResult& outcome) {
  if (!outcome.interval) return "";
  return outcome.range() ? EffectFormat(outcome).in_words(*outcome.range()) : "empty";
}

}  // namespace arate::report
