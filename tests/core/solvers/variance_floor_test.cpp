#include "arate/paper/solvers/search/variance_floor.h"

#include <doctest/doctest.h>

#include "drawn_case.h"

using namespace arate;
using namespace arate::paper;

TEST_CASE("a box's floor is under every set's variance, and often close to the least") {
  std::array<int, 2> close{};
  for (int trial = 0; trial < 1500; ++trial) {
    CAPTURE(trial);
    Random random(21, trial);
    const DrawnCase drawn =
        DrawnCase::make(random, trial % 2 == 0 ? 24 : 8, 8, random_room(random));
    const SetBox box = drawn.random_box(random);
    if (!drawn.few_sets(box, 60)) continue;
    const std::vector<ReporterSet> sets = drawn.sets(box);
    const double cap = drawn.sum(sets[random.below(sets.size())]);
    Budget budget;
    const DrawCounter counter(drawn.problem, drawn.draws);
    const reference::Values lowest = drawn.problem.slot_values(box.lowest());
    const std::vector<Sums> assigned = counter.assigned(lowest, counter.every_draw());
    const DrawCounter::View view(counter, box.lowest(), sums_of(lowest));
    BoxFloor floor(counter, box, cap - drawn.sum(box.lowest()), counter.every_draw(), budget);
    for (const int draw : counter.every_draw()) {
      const DrawnArms arms = view.arms(draw, assigned[draw]);
      if (arms.has_empty_arm()) continue;
      double least = kInfinity;
      for (const ReporterSet& set : sets) {
        if (drawn.sum(set) > cap) continue;
        for (const reference::Values& values : drawn.shifted(set)) {
          least = std::min(least, drawn.variance(values, draw));
        }
      }
      const std::array variances{floor.in_worst_arm(arms), floor.in_own_arms(draw, arms)};
      for (int way = 0; way < 2; ++way) {
        const double bound = least_deviation(variances[way], arms, drawn.problem.shifts);
        REQUIRE(bound <= std::sqrt(least));
        close[way] += least < 0.99 * arms.variance && square(bound) > 0.97 * least ? 1 : 0;
      }
    }
  }
  CHECK(close[0] > 20);
  CHECK(close[1] > 20);
}
