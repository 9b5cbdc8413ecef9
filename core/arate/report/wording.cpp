#include "arate/report/wording.h"

#include <fmt/format.h>

#include <cmath>

#include "arate/analysis/names.h"
#include "arate/inference/plan.h"
#include "arate/report/numbers.h"

namespace arate::report {
namespace {

std::string headline(Decision decision, const TestOptions& options) {
  const bool zero = options.null_effect == 0;
  switch (decision) {
    case Decision::reject:
      return zero ? "Rejected: there is evidence of an effect on always-reporters"
                  : fmt::format(
                        "Rejected: there is evidence that the effect on always-reporters is not {}",
                        options.null_effect);
    case Decision::not_rejected:
      return zero ? "Not rejected: these data cannot establish an effect, nor rule one out"
                  : fmt::format("Not rejected: an effect of {} is compatible with these data",
                                options.null_effect);
    case Decision::undecided:
      return "Undecided: the search stopped before it reached a verdict";
    default:
      return "Contradicted: the data speak against the assumed direction";
  }
}

std::string meaning(Decision decision, const TestOptions& options) {
  const std::string hypothesis = fmt::format(
      "The hypothesis of {} on always-reporters, the units that would report in either arm,",
      null_text(options));
  const std::string level = level_text(options.alpha);
  switch (decision) {
    case Decision::reject:
      return fmt::format(
          "{} is rejected at the {} level. That holds whichever plausible set of reporters they "
          "are.",
          hypothesis, level);
    case Decision::not_rejected:
      return fmt::format(
          "{} is not rejected at the {} level: for at least one plausible set of them, chance "
          "could explain the data. This does not show that the hypothesis is true.",
          hypothesis, level);
    case Decision::undecided:
      return fmt::format(
          "{} could be neither rejected nor kept at the {} level with the work allowed. This "
          "counts as not rejecting, and does not show that the hypothesis is true.",
          hypothesis, level);
    default:
      return fmt::format(
          "The test assumed that {}, but the {} reported so much less often that this is not "
          "plausible. There is no p-value, and nothing follows about the effect.",
          direction_text(options.direction),
          options.direction == Direction::lowers ? "controls" : "treated");
  }
}

std::string p_value_note(const OutcomeResult& outcome, const TestOptions& options) {
  if (!outcome.test.worst_p) return "";
  const Bracket worst = *outcome.test.worst_p;
  std::string note =
      worst.upper - worst.lower < 1e-9
          ? fmt::format("The worst-case p-value is {}.", p_text(worst.upper))
          : fmt::format("The worst-case p-value is at least {} (found) and at most {} (proved).",
                        p_text(worst.lower, Rounding::down), p_text(worst.upper));
  if (options.beta > 0) {
    note += fmt::format(
        " The p-value to report adds the pretest's level, {0}, so it is never below {0}.",
        options.beta);
  }
  if (outcome.monte_carlo_error) {
    note +=
        fmt::format(" Its Monte Carlo standard error is {}.", p_text(*outcome.monte_carlo_error));
  }
  return note;
}

std::string method(const Plan& plan, const TestOptions& options) {
  const std::string source = plan.solver == SolverUsed::shell ? "Asymptotic test"
                             : plan.draws == 0
                                 ? "Randomization test over all assignments"
                                 : fmt::format("Randomization test with {} (seed {})",
                                               count_text(plan.draws, "random draw"), options.seed);
  return fmt::format("{}, statistic {}, {} solver.", source, name(options.statistic),
                     name(plan.solver));
}

std::string guarantee(const TestOptions& options) {
  const std::string level = level_text(options.alpha);
  if (options.method == Method::asymptotic) {
    return fmt::format(
        "In large samples it wrongly rejects a true average effect at most {} of the time. It has "
        "no guarantee in small ones.",
        level);
  }
  return fmt::format(
      "At any sample size, if the hypothesis holds for every always-reporter, it wrongly rejects "
      "at most {} of the time. If it holds only on average, the same is true in large samples.",
      level);
}

std::string interval_note(const Interval& interval, const TestOptions& options) {
  if (interval.empty()) {
    return "Every effect is rejected, which casts doubt on the assumed direction rather than "
           "saying anything about the effect.";
  }
  std::string note = "Every effect outside it is rejected. ";
  note += options.method == Method::asymptotic
              ? "Its coverage holds in large samples."
              : "Its coverage holds at any sample size for a constant effect, and in large samples "
                "for the average one.";
  if (interval.lower.ending != Ending::finished || interval.upper.ending != Ending::finished) {
    note += " The search stopped early, so more work might narrow it.";
  } else if (std::isinf(interval.lower.value) || std::isinf(interval.upper.value)) {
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
  return options.null_effect == 0 ? "no effect"
                                  : fmt::format("an effect of {}", options.null_effect);
}

std::string direction_text(Direction direction) {
  if (direction == Direction::either)
    return "treatment moves reporting the same way, up or down, for every unit that it affects";
  return direction == Direction::raises ? "treatment never makes a unit stop reporting"
                                        : "treatment never makes a unit start reporting";
}

std::string p_value_text(const TestResult& test) {
  if (!test.worst_p) return "";
  const Goal usual = goal_for({});
  const double width =
      std::max(usual.absolute_tolerance, usual.relative_tolerance * test.worst_p->lower);
  const bool wide = test.worst_p->upper - test.worst_p->lower > width + 1e-12;
  const bool tiny = *test.p_value < 1e-4;
  return fmt::format("p {} {}", wide || tiny ? "≤" : "=", p_text(*test.p_value));
}

std::vector<std::string> assumptions(Direction direction) {
  return {
      "Complete randomization: units were assigned one by one, with no blocks, strata, pairs or "
      "clusters.",
      fmt::format("Monotone reporting: {}.", direction_text(direction)),
      "Every randomized unit has a row, with the outcome missing if it did not report.",
  };
}

Wording wording_of(const Result& result, const OutcomeResult& outcome) {
  const TestOptions& options = result.options();
  Wording wording{headline(outcome.test.decision, options),
                  p_value_text(outcome.test),
                  meaning(outcome.test.decision, options),
                  p_value_note(outcome, options),
                  method(outcome.test.plan, options),
                  guarantee(options),
                  "",
                  ""};
  if (outcome.interval) {
    wording.interval =
        fmt::format("{} confidence interval for the effect: {}", level_text(1 - options.alpha),
                    EffectFormat(outcome).interval(*outcome.interval));
    wording.interval_note = interval_note(*outcome.interval, options);
  }
  return wording;
}

}  // namespace arate::report
