#include <fmt/format.h>

#include <algorithm>

#include "arate/methods/design/method.h"
#include "arate/report/numbers.h"

namespace arate {
namespace {

using namespace report;

/// The exact part compares outcomes up to the controls' highest, which may be their lowest too. It
/// looks further only for an event, coded 1, that nobody in an arm had.
bool blind_to_effects(const Trial& trial) {
  const auto all = [](const Arm& arm, auto holds) {
    return std::all_of(arm.outcomes.begin(), arm.outcomes.end(), holds);
  };
  const auto is_binary = [](double value) { return value == 0 || value == 1; };
  const bool binary = all(trial.control, is_binary) && all(trial.treated, is_binary);
  const auto blinds = [&](const Arm& arm) {
    return all(arm, [&](double value) { return value == arm.outcomes[0]; }) &&
           !(binary && arm.outcomes[0] == 0);
  };
  return blinds(trial.control) || blinds(trial.treated);
}

}  // namespace

std::vector<Advice> DesignMethod::advice_on(const DesignResult& design,
                                            const OutcomeResult& outcome) {
  constexpr double kFewDegreesOfFreedom = 15;
  std::vector<Advice> advice;
  const bool exact = outcome.options().method != Method::asymptotic;
  const bool rejects = outcome.test.decision == Decision::reject;
  const char* assigned = outcome.settings().import.cluster ? "cluster" : "unit";
  if (exact && outcome.test.plan.draws == 0 && design.smallest_p_value > outcome.options().alpha) {
    advice.push_back(
        {"too-few-assignments",
         fmt::format("This design allows only {}, so no outcomes could give a p-value below {}.",
                     count_text(static_cast<long long>(design.assignments), "assignment"),
                     p_text(design.smallest_p_value, Rounding::down)),
         {},
         fmt::format("{} cannot give a p-value below {}", count_text(design.clusters, assigned),
                     p_text(design.smallest_p_value, Rounding::down))});
    return advice;
  }
  if (exact && !rejects && blind_to_effects(outcome.trial())) {
    advice.push_back(
        {"no-power",
         "Every reporter in one arm has the same outcome, and then the exact part can miss an "
         "effect of any size. If what matters is whether an outcome differs from that value, code "
         "that value as 0 and any other as 1.",
         {},
         "the test can be blind when one arm's outcomes are all the same"});
  }
  if (!design.large_sample.lee) {
    advice.push_back({"no-weight",
                      "Adjusting leaves one arm's reporters no weight. Name fewer covariates.",
                      {},
                      "the covariates leave nothing to compare"});
  } else if (design.large_sample.degrees_of_freedom < kFewDegreesOfFreedom) {
    advice.push_back(
        {"few-degrees-of-freedom",
         fmt::format("A few {}s carry most of the variance ({:.0f} degrees of freedom). {}",
                     assigned, design.large_sample.degrees_of_freedom,
                     exact ? "The test stays exact for an effect that is the same for all, but may "
                             "reject a true average effect too often."
                           : "The large-sample p-value can then be far too small."),
         exact ? std::nullopt : std::optional(Remedy{"Add the exact part", "method", "design"}),
         !exact && rejects ? "the trial is small for a large-sample test" : ""});
  }
  return advice;
}

}  // namespace arate
