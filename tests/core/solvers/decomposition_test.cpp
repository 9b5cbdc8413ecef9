#include "arate/paper/solvers/glpk/decomposition.h"

#include <doctest/doctest.h>

#include "drawn_case.h"

using namespace arate;
using namespace arate::paper;

TEST_CASE("an infeasible subproblem has found the worst set of its interval") {
  for (int trial = 0; trial < 600; ++trial) {
    CAPTURE(trial);
    Random random(71, trial);
    const DrawnCase drawn = DrawnCase::make(random, 8, 40);
    const SetBox box = drawn.random_box(random);
    if (box.single()) continue;
    // An interval that is one reporter set's statistic leaves the constraints no slack.
    const std::vector<ReporterSet> sets = drawn.sets(box);
    const ReporterSet& target = sets[random.below(sets.size())];
    const double statistic = drawn.problem.observed(target);
    const double p_value = drawn.p_value(drawn.problem.slot_values(target));
    const ReporterSet& anchor = trial % 2 == 0 ? target : sets[random.below(sets.size())];

    Budget budget;
    RunningBracket bracket(drawn.problem, {1}, budget);
    bracket.found(anchor, p_value - 1e-9);
    const DrawCounter counter(drawn.problem, drawn.draws);
    const Subproblem subproblem(counter, box, anchor, statistic, statistic);
    REQUIRE(drawn.draws.p_value(subproblem.analytic_bound()) >= p_value);
    REQUIRE(subproblem.solve(1, kInfinity, bracket, budget) != GlpkOutcome::failed);
    REQUIRE(bracket.lower() >= p_value);
  }
}

TEST_CASE("a linear function's extremes over a box are those of its listed sets") {
  for (int trial = 0; trial < 500; ++trial) {
    CAPTURE(trial);
    Random random(72, trial);
    const DrawnCase drawn = DrawnCase::make(random, 10, 1);
    const SetBox box = drawn.random_box(random);
    const std::vector<ReporterSet> sets = drawn.sets(box);
    const ReporterSet& anchor = sets[random.below(sets.size())];
    const std::vector<double> at_anchor = drawn.problem.slot_values(anchor);
    std::vector<double> weights(box.kept());
    for (double& weight : weights) weight = random.normal();
    std::vector<double> changes;
    changes.reserve(sets.size());
    for (const ReporterSet& set : sets) {
      const std::vector<double> values = drawn.problem.slot_values(set);
      double& change = changes.emplace_back();
      for (int slot = 0; slot < box.kept(); ++slot)
        change += weights[slot] * (values[slot] - at_anchor[slot]);
    }
    const auto [least, largest] = std::minmax_element(changes.begin(), changes.end());
    const SetVariables variables(drawn.problem, box);
    Linear linear = variables.weighted_change(weights, anchor);
    REQUIRE(std::abs(variables.least(linear) - *least) <= 1e-12 * linear.size());
    REQUIRE(std::abs(variables.largest(linear) - *largest) <= 1e-12 * linear.size());
    linear.constant -= *largest;
    REQUIRE(variables.may_hold(linear));
  }
}
