#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arate/analysis/names.h"
#include "arate/methods/design/method.h"
#include "arate/report/numbers.h"
#include "arate/report/wording.h"

namespace arate {
namespace {

using namespace report;

std::vector<VerdictRow> exact_part_rows(const TestResult& test, const std::string& name,
                                        double alpha) {
  std::vector<VerdictRow> rows;
  for (const DirectionResult& part : test.directions) {
    const auto p_value = part.worst_p ? std::optional(part.worst_p->upper) : std::nullopt;
    rows.push_back(
        {capitalized(name) + ", if " + direction_text(part.direction), p_value,
         decision_text(p_value.value_or(1) <= alpha ? Decision::reject : part.decision)});
  }
  rows.push_back({"Both parts (the verdict)", test.p_value, decision_text(test.decision), true});
  return rows;
}

TestFacts facts_of_either_part(const char* part, const char* basis, const std::string& how,
                               const TestOptions& options, const std::string& release) {
  return {.name = fmt::format("The {}design test of arate {}, which has not been peer reviewed",
                              part, release),
          .citation = fmt::format(
              "the {}design test of arate {} ({}, level {}), which has not been peer reviewed. {}",
              part, release, sidedness_text(options), options.alpha, basis),
          .method = fmt::format(
              "The design test, {}. It is arate's own, and has not been peer reviewed.", how),
          .lee_label = "Large-sample part: Lee bounds"};
}

}  // namespace

TestFacts DesignMethod::facts_of(const OutcomeResult& outcome, const std::string& release) const {
  const TestOptions& options = outcome.options();
  const TestResult& test = outcome.test;
  const double large_sample_p_value = outcome.design.value().p_value;
  if (options.method == Method::asymptotic) {
    TestFacts facts = facts_of_either_part("large-sample part of the ",
                                           "It tests Lee's (2009) bounds under the trial's design",
                                           "its large-sample part alone", options, release);
    facts.p_value_note =
        "It is the large-sample part's alone, which comes from Lee's bounds and their standard "
        "errors.";
    facts.beyond_interval = "Every effect outside it is rejected.";
    facts.uses_assignments = facts.uses_direction = false;
    return facts;
  }
  // With defiers, that no other choice of them gives a larger p-value is not proved.
  const bool is_exact = options.defiers.value_or(0) == 0;
  const std::string part = is_exact ? "exact part" : "small-sample safeguard";
  TestFacts facts = facts_of_either_part(
      "",
      is_exact
          ? "It joins an exact randomization test to a large-sample test of Lee's (2009) bounds"
          : "It tests Zhang and Rubin's (2003) bounds, with a large-sample guarantee only",
      draws_text(test.plan, options), options, release);
  facts.is_exact = is_exact;
  if (!is_exact) facts.sources = {"zhang-rubin"};
  if (test.worst_p) {
    const std::string exact = bracket_text(*test.worst_p);
    const std::string large_sample = p_text(large_sample_p_value);
    facts.p_value_note = fmt::format(
        "It is the larger of two. The {} ({}) ranks the trial among the assignments that "
        "its design allows. The large-sample part ({}) comes from Lee's bounds and their standard "
        "errors.",
        part, exact, large_sample);
  }
  facts.drawn = "the " + part;
  facts.beyond_interval =
      "It holds both parts' intervals. Every effect that was tried outside it is rejected; that "
      "no other would be kept there is not proved.";
  facts.rows = exact_part_rows(test, part, options.alpha);
  facts.row_notes = {"Every row follows the trial's design."};
  facts.sides = options.alternative == Alternative::two_sided ? 2 : 1;
  facts.draws_level = options.alpha / facts.sides;
  facts.draws_decide = large_sample_p_value <= options.alpha;
  facts.most_draws = kMostDraws;
  return facts;
}

// The bounds on the margin in equal bins from 0, with a last bin for those beyond.
Json DesignMethod::plot_of(const MarginDistribution& margins) {
  constexpr int kBins = 40;
  const auto& [side, direction, observed, bounds] = margins;
  const auto infinite = std::lower_bound(bounds.begin(), bounds.end(), HUGE_VAL);
  const double highest = std::max(observed, infinite == bounds.begin() ? 0 : infinite[-1]);
  const double least =
      bounds.front() < 0 ? std::min(bounds.front(), observed) : std::min(0.0, observed);
  const double width = highest > least ? 1.05 * (highest - least) / kBins : 1;
  std::vector<double> shares(kBins + 1);
  for (const double bound : bounds) {
    shares[static_cast<int>(std::min<double>((bound - least) / width, kBins))] +=
        1.0 / static_cast<double>(bounds.size());
  }
  return {{"side", name(side)}, {"direction", name(direction)},
          {"start", least},     {"bin_width", width},
          {"shares", shares},   {"observed", observed}};
}

}  // namespace arate
