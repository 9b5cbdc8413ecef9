#include <doctest/doctest.h>

#include "arate/paper/solvers/glpk/subproblem.h"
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

    Supervisor unlimited;
    Budget budget(kInfinity, unlimited);
    Ledger ledger(drawn.problem, {1}, budget);
    ledger.found(anchor, p_value - 1e-9);
    const DrawCounter counter(drawn.problem, drawn.draws);
    const Subproblem subproblem(counter, box, anchor, statistic, statistic);
    REQUIRE(drawn.draws.p_value(subproblem.analytic_bound()) >= p_value);
    REQUIRE(subproblem.solve(1, kInfinity, ledger, budget) != GlpkOutcome::failed);
    REQUIRE(ledger.lower() >= p_value);
  }
}
