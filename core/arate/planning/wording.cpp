#include "arate/planning/wording.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cmath>

#include "arate/report/numbers.h"

namespace arate::planning {
namespace {

using report::count_text;
using report::level_text;

/// "80%", without the decimals that a formula cannot vouch for.
std::string power_phrase(double power) {
  if (power >= 0.995) return "over 99%";
  return power < 0.005 ? "under 1%" : fmt::format("{:.0f}%", 100 * power);
}

/// "1,240 units" or "62 clusters".
std::string size_phrase(const Request& request, int size) {
  return count_text(size, request.cluster_size > 1 ? "cluster" : "unit");
}

/// "0.3 standard deviations" or "7.5 percentage points", without a sign. `brief` has "SD" or
/// "points".
std::string effect_phrase(const Request& request, double effect, bool brief = false) {
  const double shown = request.control_rate ? 100 * effect : effect;
  const char* plural = std::abs(shown - 1) < 1e-9 ? "" : "s";
  if (request.control_rate)
    return fmt::format("{:.6g} {}point{}", shown, brief ? "" : "percentage ", plural);
  return brief ? fmt::format("{:.6g} SD", shown)
               : fmt::format("{:.6g} standard deviation{}", shown, plural);
}

/// "an effect of 0.3 standard deviations" or "a rise from 30% to 40%".
std::string change_phrase(const Request& request, double effect) {
  const bool rises = request.sign() > 0;
  if (!request.control_rate)
    return (rises ? "an effect of " : "a fall of ") + effect_phrase(request, effect);
  return fmt::format("a {} from {} to {}", rises ? "rise" : "fall",
                     level_text(*request.control_rate),
                     level_text(*request.control_rate + request.sign() * effect));
}

/// Whichever of the size, the effect and the power was asked for.
std::string sought_phrase(const Request& request, std::optional<Point> point, double power) {
  if (request.question() == Question::size)
    return point ? size_phrase(request, point->size) : "no size is enough";
  if (request.question() == Question::power) return power_phrase(power) + " power";
  return point ? effect_phrase(request, point->effect, true) : "no effect is enough";
}

/// "3 points".
std::string gap_phrase(const Request& request) {
  const double points = 100 * std::abs(request.reporting.treated - request.reporting.control);
  return fmt::format("{:.4g} point{}", points, std::abs(points - 1) < 1e-6 ? "" : "s");
}

/// "the design test, two-sided at the 5% level".
std::string test_phrase(const Request& request) {
  const bool two_sided = request.alternative == Alternative::two_sided;
  const char* name = "the design test";
  if (request.method == Method::randomization) name = "Chang and Yu's randomization test";
  if (request.method == Method::asymptotic) {
    name = request.uses_design_test() ? "the design test's large-sample part"
                                      : "Chang and Yu's asymptotic test";
  }
  return fmt::format("{}, {}-sided at the {} level", name, two_sided ? "two" : "one",
                     level_text(request.alpha));
}

std::string why_no_answer(const Variant& own) {
  const Request& request = own.request;
  if (request.question() == Question::effect) {
    return fmt::format("With {}, no effect up to {} has {} power. Plan a larger trial.",
                       size_phrase(request, *request.given_size()),
                       effect_phrase(request, most_effect(request)), level_text(request.power));
  }
  const double effect = std::abs(*request.given_effect());
  if (own.least_effect && effect >= *own.least_effect) {
    return fmt::format("It would take over {} to show {}.", count_text(kMostUnits, "unit"),
                       change_phrase(request, effect));
  }
  return fmt::format(
      "With a gap in reporting of {}, the bounds on {} hold 0 however large the trial is. {}",
      gap_phrase(request), change_phrase(request, effect),
      own.least_effect ? fmt::format("Narrow the gap, or plan for an effect well above {}.",
                                     effect_phrase(request, *own.least_effect))
                       : "Narrow the gap.");
}

std::string answer_sentence(const Variant& own, double power) {
  if (!own.point) return why_no_answer(own);
  const Request& request = own.request;
  const int size = own.point->size;
  const int treated = request.treated_of(size);
  // With few clusters, the least size that is enough can be far more than enough.
  const bool surplus = power > request.power + 0.05;
  const std::string shown = request.question() == Question::power
                                ? power_phrase(power)
                                : (surplus ? "over " : "") + level_text(request.power);
  const std::string members =
      request.cluster_size > 1
          ? fmt::format(" of {} ({})", count_text(request.cluster_size),
                        count_text(std::int64_t{size} * request.cluster_size, "unit"))
          : "";
  return fmt::format("{}{}, with {} treated and {} as controls, give {} power to show {}.",
                     size_phrase(request, size), members, count_text(treated),
                     count_text(size - treated), shown, change_phrase(request, own.point->effect));
}

/// With Wilson's interval, which unlike two standard errors holds for few trials and a rate near 1.
std::string run_sentence(const Request& request, const Run& run) {
  const double pull = 1.96 * 1.96 / run.reps;
  const double centre = (run.power() + pull / 2) / (1 + pull);
  const double reach = std::hypot(1.96 * run.standard_error(), pull / 2) / (1 + pull);
  return fmt::format(
      "With {}, the real test rejected in {} of {}, which puts its power between {:.0f}% and "
      "{:.0f}% (a 95% interval).",
      request.question() == Question::effect ? change_phrase(request, run.point.effect)
                                             : size_phrase(request, run.point.size),
      count_text(run.rejections), count_text(run.reps, "simulated trial"),
      std::floor(100 * std::max(0.0, centre - reach)),
      std::ceil(100 * std::min(1.0, centre + reach)));
}

std::string over_budget_sentence(const TrialPlan& plan) {
  const Request& request = plan.own.request;
  if (plan.runs.empty()) {
    return fmt::format(
        "This is the large-sample formula's answer. Nothing was simulated, because the budget for "
        "that would not cover {} such trials.",
        kFewestToBegin);
  }
  const bool adjusted = plan.answer.correction != 0;
  std::string text = fmt::format(
      "{} not confirmed: that takes {} simulated trials, and the budget for them ran out.",
      adjusted ? "This answer is" : "This is the large-sample formula's answer, and it is",
      kFewestToConfirm);
  for (const Run& run : plan.runs) text += ' ' + run_sentence(request, run);
  if (plan.runs.back().point != plan.own.point)
    return text + " So the answer was adjusted, and the new one was not simulated.";
  if (!adjusted || request.question() != Question::power) return text;
  return text + " That is less than the formula's power, so the simulated rate is given.";
}

std::string confirmation_sentence(const TrialPlan& plan) {
  const Request& request = plan.own.request;
  if (!plan.own.point) return "";
  if (plan.answer.over_budget) return over_budget_sentence(plan);
  std::string adjusted;
  if (plan.by_formula != plan.own.point) {
    adjusted = fmt::format(" The formula's {} had {} power, so the answer was adjusted.",
                           sought_phrase(request, plan.by_formula, 0),
                           report::percent_text(plan.runs.front().power()));
  }
  if (const std::optional<Run>& run = plan.answer.run) {
    const double margin = 200 * run->standard_error();
    return fmt::format("In {} the real test rejected {} of the time{}.{}",
                       count_text(run->reps, "simulated trial"), report::percent_text(run->power()),
                       margin > 0 ? fmt::format(", give or take {:.1f} points", margin) : "",
                       adjusted);
  }
  if (!plan.runs.empty()) return "This answer has not been simulated." + adjusted;
  if (plan.answer.next.count > 0 || request.reps)
    return "This is the large-sample formula's answer, without a simulation.";
  return fmt::format(
      "This is the large-sample formula's answer. Trials of over {} are not simulated.",
      count_text(most_simulated_units(request), "unit"));
}

std::string usual_sentence(const TrialPlan& plan) {
  const char* how =
      "It takes the dropouts to be like everyone else, and so only makes up their number.";
  if (!plan.usual || plan.own.request.question() == Question::power) return how;
  return fmt::format("{} With its answer, this test would have {} power.", how,
                     power_phrase(plan.usual_gives));
}

std::string gap_sentence(const TrialPlan& plan) {
  const Variant& own = plan.own;
  const auto sought = [](const Variant& one) {
    return sought_phrase(one.request, one.point, one.power);
  };
  const Arms rates = own.request.reporting;
  if (rates.treated == rates.control) {
    return fmt::format(
        "With equal reporting rates, the bounds close as the trial grows. A gap of just {} would "
        "change the answer to: {}.",
        gap_phrase(plan.gaps[1].request), sought(plan.gaps[1]));
  }
  const std::string closed =
      fmt::format("With no gap the answer would be {}.", sought(plan.gaps[0]));
  if (!own.least_effect) return "This gap can hide an effect of any size. " + closed;
  const double each = *own.least_effect / (100 * std::abs(rates.treated - rates.control));
  return fmt::format(
      "A gap of {} hides any effect below {}, at any size: about {} for each point. {}",
      gap_phrase(own.request), effect_phrase(own.request, *own.least_effect),
      effect_phrase(own.request, report::rounded(each, -3, report::Rounding::nearest), true),
      closed);
}

report::TextTable gap_table(const TrialPlan& plan) {
  constexpr std::array kSought{"Size needed", "Least effect", "Power"};
  const Request& request = plan.own.request;
  report::TextTable table{"What the gap in reporting costs",
                          {"Gap", "Reporting", "Hides effects below",
                           kSought.at(static_cast<std::size_t>(request.question()))}};
  for (const Variant& one : plan.gaps) {
    const Arms rates = one.request.reporting;
    const bool own =
        rates.treated == request.reporting.treated && rates.control == request.reporting.control;
    table.rows.push_back(
        {gap_phrase(one.request) + (own ? " (yours)" : ""),
         fmt::format("{}, {}", level_text(rates.treated), level_text(rates.control)),
         one.least_effect ? effect_phrase(request, *one.least_effect, true) : "any size",
         sought_phrase(request, one.point,
                       own && plan.answer.run ? plan.answer.run->power() : one.power)});
  }
  return table;
}

std::vector<std::string> assumptions_of(const TrialPlan& plan) {
  const Request& request = plan.own.request;
  std::vector<std::string> all{fmt::format(
      "The trial is analysed with {}. {}", test_phrase(request),
      request.control_rate ? "The rates are those of people who would report in either arm."
                           : "Outcomes are normal, and the effect is the same for everyone.")};
  if (request.method == Method::design) {
    const bool by_default = request.has_design() || request.alternative != Alternative::two_sided;
    all.push_back(fmt::format("The design test is arate's own, and has not been peer reviewed.{}",
                              by_default ? ""
                                         : " Choose it when you analyse this trial, which would "
                                           "otherwise get Chang and Yu's test."));
  }
  all.push_back(
      fmt::format("{} of the treated and {} of the controls report. Treatment moves reporting one "
                  "way only, and "
                  "the test {} which way.",
                  level_text(request.reporting.treated), level_text(request.reporting.control),
                  request.direction == Direction::either ? "is not told" : "is told"));
  if (const std::optional<Variant>& worse = plan.less_favourable) {
    all.push_back(fmt::format(
        "Those who report in one arm only {}. The test stays valid whoever they are, but its power "
        "depends on them. If they leaned {} standard deviations against the effect, the answer "
        "would be: {}.",
        request.one_arm_shift == 0
            ? "have outcomes like the rest of that arm"
            : fmt::format("lean {} standard deviations against the effect", request.one_arm_shift),
        worse->request.one_arm_shift, sought_phrase(request, worse->point, worse->power)));
  }
  if (request.cluster_size > 1)
    all.emplace_back("Units drop out one by one. Losing whole clusters costs more.");
  if (request.baseline_correlation > 0) {
    all.push_back(fmt::format(
        "The baseline is the same measure, taken of everyone before treatment{}.",
        request.cluster_size > 1 ? ", and it predicts clusters' means as well as it does units"
                                 : ""));
  }
  return all;
}

}  // namespace

PlanWords words_of(const TrialPlan& plan) {
  const Request& request = plan.own.request;
  const double power = plan.answer.run ? plan.answer.run->power() : plan.own.power;
  return {report::capitalized(sought_phrase(request, plan.own.point, power)),
          answer_sentence(plan.own, power),
          confirmation_sentence(plan),
          report::capitalized(sought_phrase(request, plan.usual, plan.usual_promises)),
          usual_sentence(plan),
          gap_sentence(plan),
          gap_table(plan),
          assumptions_of(plan)};
}

std::string plan_as_text(const TrialPlan& plan) {
  const PlanWords words = words_of(plan);
  const auto wrapped = [](const std::string& text, const char* indent = "") {
    if (text.empty()) return text;
    return fmt::format("{}\n", fmt::join(report::lines_of(text, 96), std::string("\n") + indent));
  };
  std::string text = fmt::format(
      "{}\n{}{}\nThe usual calculation: {}\n{}\n{}\n{}\nThe plan assumes:\n", words.headline,
      wrapped(words.answer), wrapped(words.confirmation), words.usual_headline,
      wrapped(words.usual), wrapped(words.gap_cost), report::as_plain_text(words.gaps));
  for (const std::string& assumption : words.assumptions) text += wrapped("- " + assumption, "  ");
  return text;
}

}  // namespace arate::planning
