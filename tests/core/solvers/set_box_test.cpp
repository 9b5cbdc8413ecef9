#include <doctest/doctest.h>

#include <set>

#include "arate/paper/solvers/observed_bounds.h"
#include "drawn_case.h"

using namespace arate;
using namespace arate::paper;

TEST_CASE("boxes list each distinct subset once, and count_sets counts them") {
  for (int trial = 0; trial < 200; ++trial) {
    Random random(21, trial);
    const DrawnCase drawn = DrawnCase::make(random, 9, 1);
    const Problem& problem = drawn.problem;
    std::multiset<reference::Values> listed;
    const std::vector<double> counts = count_sets(problem.candidates, problem.fewest_kept);
    for (int size = 0; size < problem.size_count(); ++size) {
      const std::vector<ReporterSet> sets =
          drawn.sets(SetBox(problem.candidates, problem.fewest_kept + size));
      REQUIRE(counts[size] == sets.size());
      for (const ReporterSet& set : sets) {
        listed.insert(problem.slot_values(set));
        REQUIRE(problem.set_without(problem.left_out(set)) == set);
      }
    }
    std::multiset<reference::Values> subsets;
    reference::worst(drawn.literal(), problem.fixed.size(), problem.candidates.values, drawn.beta,
                     [&](const reference::Values& kept) { return subsets.insert(kept), 0.0; });
    REQUIRE(listed == subsets);
  }
}

TEST_CASE("a cut splits a box in two, and a range of sums loses no set that lies in it") {
  int dropped = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    CAPTURE(trial);
    Random random(22, trial);
    const DrawnCase drawn = DrawnCase::make(random, 10, 1);
    const SetBox box = drawn.random_box(random);
    if (box.single()) continue;
    const std::vector<ReporterSet> sets = drawn.sets(box);
    std::vector<ReporterSet> halves;
    for (const Cut& cut : {box.halving_cut(), box.halving_cut().opposite()}) {
      SetBox half = box;
      REQUIRE(half.apply({cut}));
      for (const ReporterSet& set : drawn.sets(half)) halves.push_back(set);
    }
    std::sort(halves.begin(), halves.end());
    REQUIRE(halves == sets);

    const SumRange sums = drawn.random_sums(random, sets);
    SetBox restricted = box;
    REQUIRE(restricted.restrict(sums));
    const std::vector<ReporterSet> left = drawn.sets(restricted);
    for (const ReporterSet& set : sets) {
      if (within(drawn.sum(set), sums)) REQUIRE(std::binary_search(left.begin(), left.end(), set));
    }
    dropped += static_cast<int>(sets.size() - left.size());
  }
  CHECK(dropped > 1000);
}

TEST_CASE("the observed statistic is bounded from below, and the pick is a set of the box") {
  int met = 0;
  for (int trial = 0; trial < 5000; ++trial) {
    CAPTURE(trial);
    Random random(23, trial);
    const DrawnCase drawn = DrawnCase::make(random, 10, 1, random_room(random));
    const SetBox box = drawn.random_box(random);
    const std::vector<ReporterSet> sets = drawn.sets(box);
    const SumRange sums = drawn.random_sums(random, sets);
    const ExtremeSums extreme_sums(drawn.problem, box);
    const ObservedBounds observed(drawn.problem, extreme_sums, box.kept());
    double least = kInfinity;
    for (const ReporterSet& set : sets) {
      if (!within(drawn.sum(set), sums)) continue;
      for (const reference::Values& values : drawn.shifted(set)) {
        least = std::min(least, drawn.observed(values));
      }
    }
    REQUIRE(drawn.problem.threshold(observed.least_statistic(sums)) <= least);
    met += observed.least_statistic(sums) >= least * (1 - 1e-6) ? 1 : 0;
    REQUIRE(std::binary_search(sets.begin(), sets.end(), observed.pick(sums).set(box)));
  }
  CHECK(met > 2500);
}
