#include "arate/report/wording.h"

#include <fmt/format.h>

#include <cmath>

#include "arate/import/cells/strings.h"
#include "arate/paper/solver_choice.h"
#include "arate/report/names.h"
#include "arate/report/numbers.h"

namespace arate::report {
namespace {

std::string decision_line(Decision decision, const TestOptions& options) {
  if (decision == Decision::contradicted) return "The test gives no p-value.";
  return fmt::format("The hypothesis of {} is {} at the {} level.", null_text(options),
                     decision == Decision::reject         ? "rejected"
                     : decision == Decision::not_rejected ? "not rejected"
                                                          : "neither rejected nor kept",
                     level_text(options.alpha));
}

std::string meaning(Decision decision, const Settings& settings) {
  const TestOptions& options = settings.test;
  const std::string about = fmt::format(
      "The result is about {}: those who would have {} in either arm. The data do not show who "
      "they are, so the test takes the least favourable case. ",
      terms_of(settings).always, terms_of(settings).reported);
  switch (decision) {
    case Decision::reject:
      return about + fmt::format(
                         "Even then, chance alone is unlikely to explain the data if there "
                         "is {}.",
                         null_text(options));
    case Decision::not_rejected:
      return about +
             "In that case chance could explain the data. This does not show that the "
             "hypothesis is true.";
    case Decision::undecided:
      return about +
             "The work allowed did not settle it. This counts as not rejecting, and does "
             "not show that the hypothesis is true.";
    default:
      return fmt::format(
          "The test assumed that {}, but the {} reported so much less often that this is not "
          "plausible. There is no p-value, and nothing follows about the effect.",
          direction_text(options.direction),
          options.direction == Direction::lowers ? "controls" : "treated");
  }
}

std::string p_value_note(const OutcomeResult& outcome) {
  if (!outcome.test.worst_p) return "";
  std::string note = outcome.facts->p_value_note;
  if (outcome.monte_carlo_error) {
    note += fmt::format(
        " Other random draws would move {} by about {}, its Monte Carlo standard error.",
        outcome.facts->drawn, p_text(std::max(*outcome.monte_carlo_error, 1e-4)));
  }
  if (outcome.arms.treated.lost() + outcome.arms.control.lost() == 0) {
    note +=
        " Nobody is missing, yet the p-value can exceed a plain permutation test's: some who "
        "reported might have dropped out in the other arm, and the test allows for that.";
  }
  return note;
}

std::string guarantee(const OutcomeResult& outcome) {
  const std::string level = level_text(outcome.options().alpha);
  if (!outcome.facts->is_exact) {
    return fmt::format(
        "In large samples it wrongly rejects a true average effect at most {} of the time. It has "
        "no guarantee in small ones.",
        level);
  }
  return fmt::format(
      "At any sample size, if the tested effect is that of every always-reporter, it wrongly "
      "rejects at most {} of the time. If it is only their average, the same is true in large "
      "samples.",
      level);
}

std::string interval_note(const OutcomeResult& outcome, const TestOptions& options) {
  const Interval& interval = *outcome.interval;
  if (interval.empty()) {
    return "Every effect is rejected, which casts doubt on the assumed direction rather than "
           "saying anything about the effect.";
  }
  if (std::isinf(interval.lower.value) && std::isinf(interval.upper.value) &&
      std::max(interval.lower.ending, interval.upper.ending) == Ending::finished) {
    return "It is unbounded because this trial cannot reject even a huge effect.";
  }
  std::string note = outcome.facts->beyond_interval + ' ';
  note += !outcome.facts->is_exact
              ? "Its coverage holds in large samples."
              : "Its coverage holds at any sample size for a constant effect, and in large samples "
                "for the average one.";
  if (outcome.rare_events) {
    note +=
        " One of the outcome's two values is rare, so it also holds Newcombe's interval for a "
        "difference in rates.";
  }
  if (interval.lower.ending == Ending::bound_failed ||
      interval.upper.ending == Ending::bound_failed) {
    note +=
        " An end is infinite because one of arate's bounds came out below a p-value that it "
        "found. That is a fault in arate; please report it.";
  } else if (interval.lower.ending != Ending::finished ||
             interval.upper.ending != Ending::finished) {
    note += " The search stopped early, so more work might narrow it.";
  } else if ((std::isinf(interval.lower.value) && options.alternative != Alternative::less) ||
             (std::isinf(interval.upper.value) && options.alternative != Alternative::greater)) {
    note += " It is unbounded because this trial cannot reject even a huge effect.";
  }
  return note;
}

}  // namespace

std::string decision_text(Decision decision) {
  constexpr std::array kTexts{"Rejected", "Not rejected", "Undecided", "Contradicted"};
  return kTexts.at(static_cast<std::size_t>(decision));
}

std::string null_text(const TestOptions& options) {
  const double effect = options.null_effect;
  if (options.alternative == Alternative::two_sided) {
    return effect == 0 ? "no effect" : fmt::format("an effect of {}", effect);
  }
  const bool greater = options.alternative == Alternative::greater;
  if (effect == 0) return greater ? "no increase" : "no decrease";
  return fmt::format("an effect of at {} {}", greater ? "most" : "least", effect);
}

std::string direction_text(Direction direction, const Settings& settings) {
  const Terms& terms = terms_of(settings);
  if (direction == Direction::either)
    return fmt::format("treatment either {}, never both", terms.either_way);
  return fmt::format("treatment can only {}",
                     direction == Direction::raises ? terms.keep_in : terms.drive_out);
}

std::string assumption_text(const Settings& settings) {
  std::string direction = direction_text(settings.test.direction, settings);
  if (!settings.import.within.empty()) {
    return fmt::format("within each group of {}, {}", importing::quote_list(settings.import.within),
                       direction);
  }
  if (settings.test.defiers.value_or(0) == 0) return direction;
  return fmt::format("{}, except for up to {} of the {} in the arm with fewer", direction,
                     level_text(*settings.test.defiers), terms_of(settings).reporters);
}

std::string sidedness_text(const TestOptions& options) {
  return options.alternative == Alternative::two_sided ? "two-sided" : "one-sided";
}

std::string draws_text(const Plan& plan, const TestOptions& options) {
  if (plan.draws == 0) return "over all assignments";
  return fmt::format("with {} (seed {})", count_text(plan.draws, "random draw"), options.seed);
}

bool is_wide(Bracket worst_p) {
  const paper::Goal usual = paper::goal_for({});
  const double width = std::max(usual.absolute_tolerance, usual.relative_tolerance * worst_p.lower);
  return worst_p.upper - worst_p.lower > width + 1e-12;
}

std::string p_value_text(const TestResult& test) {
  if (!test.worst_p) return "";
  return is_wide(*test.worst_p) ? "p ≤ " + p_text(*test.p_value) : p_equals(*test.p_value);
}

Wording wording_of(const Result& result, const OutcomeResult& outcome) {
  const TestOptions& options = result.options();
  Wording wording{decision_line(outcome.test.decision, options),
                  p_value_text(outcome.test),
                  meaning(outcome.test.decision, outcome.settings()),
                  p_value_note(outcome),
                  outcome.facts->method,
                  guarantee(outcome) + outcome.facts->guarantee_note,
                  "",
                  ""};
  if (outcome.interval) {
    wording.interval = fmt::format(
        "{} confidence interval for the effect: {}{}", level_text(1 - options.alpha),
        EffectFormat(outcome).interval(*outcome.interval), EffectFormat(outcome).unit());
    wording.interval_note = interval_note(outcome, options);
  }
  if (outcome.has_empty_interval() && outcome.test.worst_p) {
    wording.decision = "Every effect is rejected, which is evidence against that assumption.";
    wording.meaning =
        "The test checks the assumed direction and the effect together. Since no effect of any "
        "size fits, it is the direction that fails.";
  }
  return wording;
}

}  // namespace arate::report
