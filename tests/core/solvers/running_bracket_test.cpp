#include <doctest/doctest.h>

#include "arate/paper/solvers/solver.h"

using namespace arate;
using namespace arate::paper;

TEST_CASE("a bound below a found value voids every bound, and is reported") {
  const Problem problem =
      make_problem({{4, {1, 2, 3}}, {4, {0, 1}}}, Direction::raises, {.beta = 0});
  const auto finish = [&](double bound) {
    Budget budget;
    RunningBracket bracket(problem, {0.045}, budget);
    bracket.found(problem.candidates.below, 0.03);
    bracket.found_at_size(1, 0.02);
    for (int kept = 0; kept <= 3; ++kept) bracket.proved(kept, kept == 1 ? bound : 0.03);
    return bracket.finish();
  };
  CHECK(finish(0.02).ending == Ending::finished);
  CHECK(finish(0.02).worst_p.upper == 0.03);

  // One draw in a million is enough, even at a size that is not the worst.
  const Solution failed = finish(0.02 - 1e-6);
  CHECK(failed.ending == Ending::bound_failed);
  CHECK(failed.worst_p.lower == 0.03);
  CHECK(failed.worst_p.upper == 1);
  for (const Bracket& size : failed.by_size) CHECK(size.upper == 1);
}
