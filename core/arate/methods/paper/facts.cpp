#include <fmt/format.h>

#include <cmath>

#include "arate/analysis/names.h"
#include "arate/methods/paper/method.h"
#include "arate/paper/solver_choice.h"
#include "arate/report/numbers.h"
#include "arate/report/plots_json.h"
#include "arate/report/wording.h"

namespace arate {
namespace {

using namespace report;

std::string papers_p_value_note(Bracket worst, const TestOptions& options) {
  std::string note = "Each plausible set of always-reporters gives a p-value, and the largest is ";
  note += worst.upper - worst.lower < 1e-9 || worst.upper < 1e-4
              ? p_text(worst.upper) + "."
              : fmt::format("at least {} (found) and at most {} (proved).",
                            p_text(worst.lower, Rounding::down), p_text(worst.upper));
  if (options.beta > 0) {
    note += fmt::format(
        " A pretest first sets aside the sets that are implausibly small. It errs with a chance of "
        "{0}, which is added, so the p-value is never below {0}.",
        options.beta);
  }
  return note;
}

std::string papers_method(const Plan& plan, const TestOptions& options) {
  const std::string source = plan.solver == SolverUsed::shell
                                 ? "Asymptotic test"
                                 : "Randomization test " + draws_text(plan, options);
  return fmt::format("{}, statistic {}, {} solver. The test is Chang and Yu's.", source,
                     name(options.statistic), name(plan.solver));
}

/// docs/proofs/method.md proves this bound.
std::string cost_of_automatic_draws(const TestOptions& options) {
  if (options.method != Method::randomization || options.sampling != Sampling::automatic) return "";
  const double threshold = std::min(options.alpha - options.beta, 0.5);
  const double excess = std::sqrt(threshold * (1 - threshold) / (options.draws + 2)) / 2;
  return fmt::format(
      " Letting arate choose between all assignments and random draws can add up to {:.2f} "
      "percentage points to that; naming the draws removes it.",
      std::ceil(1e4 * excess) / 100);
}

std::vector<VerdictRow> papers_rows(const OutcomeResult& outcome) {
  const Direction asked = outcome.options().direction;
  std::vector<VerdictRow> rows;
  for (const DirectionDetails& details : outcome.directions) {
    const bool is_verdict = details.direction == asked;
    rows.push_back({fmt::format("This test, if {}{}", direction_text(details.direction),
                                is_verdict ? " (the verdict)" : ""),
                    details.test ? details.test->p_value : std::nullopt,
                    details.test ? decision_text(details.test->decision) : "Not computed",
                    is_verdict});
  }
  if (asked == Direction::either) {
    rows.push_back({"This test, either direction (the verdict)", outcome.test.p_value,
                    decision_text(outcome.test.decision), true});
  }
  return rows;
}

}  // namespace

TestFacts PaperMethod::facts_of(const OutcomeResult& outcome, const std::string& release) const {
  const TestOptions& options = outcome.options();
  const TestResult& test = outcome.test;
  const double units = static_cast<double>(outcome.arms.treated.size) + outcome.arms.control.size;
  return {
      .name = fmt::format("Chang and Yu's {} test, in arate {}", name(options.method), release),
      .citation = fmt::format(
          "the worst-case {} test of Chang and Yu (working paper), as implemented in arate {} "
          "(statistic {}, level {}, pretest level {})",
          name(options.method), release, name(options.statistic), options.alpha, options.beta),
      .method = papers_method(test.plan, options),
      .p_value_note = test.worst_p ? papers_p_value_note(*test.worst_p, options) : "",
      .uses_assignments = options.method != Method::asymptotic,
      .beyond_interval = "Every effect outside it is rejected.",
      .guarantee_note = cost_of_automatic_draws(options),
      .lee_label = "Lee bounds, Imbens-Manski interval",
      .rows = papers_rows(outcome),
      .is_exact = options.method != Method::asymptotic,
      .sources = {"chang-yu"},
      .drops_direction = true,
      .draws_level = paper::goal_for(options).level,
      .most_draws = test.plan.solver == SolverUsed::glpk
                        ? kGlpkMostDraws
                        : std::min<double>(kMostDraws, std::floor(paper::kMostDrawBits / units)),
      .p_value_floor = options.beta};
}

Json PaperMethod::plots_of(const Trial& trial, const DirectionResult& test,
                           const NullDistribution& distribution) {
  Json sizes = Json::array();
  for (const SizeBracket& size : test.by_size) {
    sizes.push_back({{"fewest", size.fewest},
                     {"most", size.most},
                     {"found", size.worst_p.lower},
                     {"proved", size.worst_p.upper},
                     {"found_text", p_text(size.worst_p.lower, Rounding::down)},
                     {"proved_text", p_text(size.worst_p.upper)}});
  }
  return {{"worst_p_text", bracket_text(*test.worst_p)},
          {"outcomes", outcomes_plot(trial, &test)},
          {"distribution",
           {{"bin_width", distribution.bin_width},
            {"shares", distribution.shares},
            {"share_beyond", distribution.share_beyond},
            {"observed", test.witness.statistic}}},
          {"sizes", sizes}};
}

}  // namespace arate
