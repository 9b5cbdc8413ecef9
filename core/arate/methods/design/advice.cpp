#include <fmt/format.h>

#include <algorithm>

#include "arate/estimators/rare_events.h"
#include "arate/import/cells/strings.h"
#include "arate/methods/design/method.h"
#include "arate/methods/unit_data.h"
#include "arate/report/numbers.h"

namespace arate {
namespace {

using namespace report;

/// The exact part compares outcomes up to the controls' highest, which may be their lowest too. It
/// looks further only when the outcomes are 0 or 1, or -1 or 0.
bool blind_to_effects(const Trial& trial) {
  const std::optional<Range> values = two_values_of(trial.treated.outcomes, trial.control.outcomes);
  if (values && values->upper - values->lower == 1 && values->lower * values->upper == 0)
    return false;
  return is_constant(trial.control) || is_constant(trial.treated);
}

/// Whether one value is a tenth or more of an arm's outcomes.
bool has_heavy_ties(const Arm& arm) {
  std::vector<double> sorted = arm.outcomes;
  std::sort(sorted.begin(), sorted.end());
  const std::size_t run = std::max<std::size_t>(2, sorted.size() / 10);
  for (std::size_t at = 0; at + run <= sorted.size(); ++at) {
    if (sorted[at] == sorted[at + run - 1]) return true;
  }
  return false;
}

void on_groups(const DesignResult& design, const Trial& trial, const OutcomeResult& outcome,
               std::vector<Advice>& advice) {
  const std::vector<std::string>& groups = outcome.design->within;
  if (design.blocking_group) {
    const std::string group = importing::quote(groups.at(*design.blocking_group));
    advice.push_back(
        {"group-too-small",
         fmt::format("Under many assignments, the group {} would have too few reporters in one arm "
                     "for the exact part to bound. Those assignments alone keep the test from "
                     "rejecting, whatever the outcomes are. Larger groups would avoid that.",
                     group),
         {},
         fmt::format("the group {} is too small for this test ever to reject", group)});
  }
  if (groups.size() > 1 && (has_heavy_ties(trial.treated) || has_heavy_ties(trial.control))) {
    advice.push_back({"ties-in-groups",
                      "Many outcomes are tied, and then each group's bounds can lean inward. The "
                      "test stays exact for an effect that is the same for all, but the interval "
                      "can miss the average effect more often than its level says.",
                      {},
                      "",
                      "With tied outcomes, the interval from trimming in groups may cover the "
                      "average effect less often than stated."});
  }
}

}  // namespace

std::vector<Advice> DesignMethod::advice_on(const DesignResult& design, const Trial& trial,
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
  on_groups(design, trial, outcome, advice);
  if (const double p_value = design.large_sample.p_value_with_fewer_defiers;
      rejects && p_value > outcome.options().alpha) {
    advice.push_back({"fewer-defiers",
                      fmt::format("With fewer defiers than were allowed for, the test does not "
                                  "reject ({}). It rejects here only "
                                  "because trimming more outcomes shrinks their error, and the "
                                  "true share may well be smaller.",
                                  p_equals(p_value)),
                      {},
                      "with fewer defiers than were allowed for, the test does not reject"});
  }
  if (exact && !rejects && blind_to_effects(trial)) {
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
                     exact && outcome.options().defiers.value_or(0) == 0
                         ? "The test stays exact for an effect that is the same for all, but may "
                           "reject a true average effect too often."
                         : "The large-sample p-value can then be far too small."),
         exact
             ? std::vector<DataRemedy>()
             : std::vector<DataRemedy>{{"Add the exact part", {{"method", std::string("design")}}}},
         !exact && rejects ? "the trial is small for a large-sample test" : ""});
  }
  return advice;
}

}  // namespace arate
