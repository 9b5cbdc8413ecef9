#include "arate/report/sentences.h"

#include <fmt/format.h>

#include <cmath>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/report/numbers.h"
#include "arate/report/wording.h"

namespace arate::report {
namespace {

using importing::quote;

constexpr const char* kAmong = "among those who would have reported either way";

/// An arm as a sentence names it: by the file's label, unless that only says which arm it is.
std::string arm_name(const std::string& label, bool treated) {
  const bool coded = importing::parse_either_way(label) || importing::yes_or_no(label);
  const char* role = treated ? "treatment" : "control";
  const bool only_role = importing::means_treated(label) == treated && (coded || treated);
  if (only_role || importing::fold(label) == role) return role;
  return coded ? "arm " + label : quote(label);
}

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

std::string range_text(const OutcomeResult& outcome, Range range, double apart_from) {
  const auto [lower, upper] = EffectFormat(outcome).brief_ends(range, apart_from);
  if (std::isinf(range.lower)) return std::isinf(range.upper) ? "any amount" : "at most " + upper;
  if (std::isinf(range.upper)) return "at least " + lower;
  return lower == upper ? lower : lower + " to " + upper;
}

class Sentences {
 public:
  explicit Sentences(const Result& result)
      : result_(result),
        options_(result.options()),
        treated_(arm_name(result.data().treated_label, true)),
        against_("compared with " + arm_name(result.data().control_label, false)) {}

  std::string about(const OutcomeResult& outcome) const {
    const std::string name = quote(outcome.source().name);
    const Decision decision = result_.adjusted_decision(outcome);
    if (decision == Decision::contradicted || outcome.has_empty_interval()) {
      return fmt::format(
          "The data speak against the assumption that {}, so they say nothing about its effect on "
          "{}.",
          direction_text(options_.direction), name);
    }
    if (decision == Decision::reject) return shown(outcome, name);
    const char* lead = decision == Decision::undecided ? "The work stopped before it could show"
                       : outcome.test.decision == Decision::reject
                           ? "Allowing for all the outcomes tested, these data do not show"
                           : "These data do not show";
    // The interval is for this outcome alone, so it says nothing of what the adjustment keeps.
    const bool with_range = outcome.range() && decision == outcome.test.decision;
    return fmt::format("{} {} {}{}", lead, question(name), kAmong,
                       with_range ? ": " + possible(outcome) + "." : ".");
  }

  std::string about_all() const {
    std::array<std::vector<std::string>, 3> by_side;
    std::size_t shown = 0;
    for (const OutcomeResult& outcome : result_.outcomes) {
      if (result_.adjusted_decision(outcome) != Decision::reject) continue;
      const int side = options_.null_effect == 0 ? side_of(outcome, 0) : 0;
      by_side[1 - side].push_back(outcome.source().name);
      ++shown;
    }
    const std::size_t count = result_.outcomes.size();
    if (shown == 0) {
      return fmt::format("These data do not show {} {}.",
                         question(fmt::format("any of the {} outcomes", count)), kAmong);
    }
    std::vector<std::string> clauses;
    for (int side = 1; side >= -1; --side) {
      const std::vector<std::string>& names = by_side[1 - side];
      if (names.empty()) continue;
      clauses.push_back(fmt::format(
          "{} {}", verb_for(side),
          names.size() <= 3 ? importing::quote_list(names) : count_text(names.size(), "outcome")));
    }
    return capitalized(fmt::format(
        "{}, {}, {}{} {}.{}", treated_, against_, list_text(clauses),
        options_.null_effect == 0 ? "" : fmt::format(" by other than {}", options_.null_effect),
        kAmong,
        shown == count
            ? ""
            : fmt::format(" Nothing is shown for the other {}.",
                          count - shown == 1 ? "outcome" : std::to_string(count - shown))));
  }

 private:
  std::string shown(const OutcomeResult& outcome, const std::string& name) const {
    const double null_effect = options_.null_effect;
    const std::optional<Range> range = outcome.range();
    if (!range && null_effect != 0) {
      const int side = side_of(outcome, null_effect);
      return fmt::format("The effect of {}, {}, on {} is {} {} {}.", treated_, against_, name,
                         side > 0   ? "above"
                         : side < 0 ? "below"
                                    : "not",
                         null_effect, kAmong);
    }
    const int side = side_of(outcome, 0);
    if (range && range->lower < null_effect && null_effect < range->upper) {
      // The nulls that are kept need not form an interval, so the tested one can lie in a gap.
      return fmt::format("The effect of {}, {}, on {} is not exactly {} {}, but {}.", treated_,
                         against_, name, null_effect, kAmong, possible(outcome));
    }
    std::string amount;
    if (range) {
      amount =
          " by " + (side < 0 ? range_text(outcome, {-range->upper, -range->lower}, -null_effect)
                             : range_text(outcome, *range, null_effect));
    }
    return capitalized(fmt::format(
        "{}, {}, {} {}{} {}{}.", treated_, against_, verb_for(side), name, amount, kAmong,
        null_effect == 0 ? "" : fmt::format(", so an effect of {} is ruled out", null_effect)));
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
                         options_.null_effect);
    }
    return fmt::format("{} {}, {}, {} {}", link, treated_, against_,
                       verb_for(side == Alternative::greater ? 1
                                : side == Alternative::less  ? -1
                                                             : 0),
                       name);
  }

  std::string possible(const OutcomeResult& outcome) const {
    const Range range = *outcome.range();
    if (std::isinf(range.lower) && std::isinf(range.upper)) return "any effect remains possible";
    const auto [lower, upper] = EffectFormat(outcome).brief_ends(range, options_.null_effect);
    if (std::isinf(range.upper)) return fmt::format("only effects below {} are ruled out", lower);
    if (std::isinf(range.lower)) return fmt::format("only effects above {} are ruled out", upper);
    return fmt::format("an effect of {} remains possible",
                       range_text(outcome, range, options_.null_effect));
  }

  const Result& result_;
  const TestOptions& options_;
  std::string treated_;
  std::string against_;
};

}  // namespace

std::string capitalized(std::string text) {
  if (!text.empty() && text[0] >= 'a' && text[0] <= 'z') text[0] += 'A' - 'a';
  return text;
}

std::string sentence_about(const Result& result, const OutcomeResult& outcome) {
  return Sentences(result).about(outcome);
}

std::string sentence_about_all(const Result& result) {
  return Sentences(result).about_all();
}

std::string brief_interval(const Result& result, const OutcomeResult& outcome) {
  if (!outcome.interval) return "";
  const std::optional<Range> range = outcome.range();
  return range ? range_text(outcome, *range, result.options().null_effect) : "empty";
}

}  // namespace arate::report
