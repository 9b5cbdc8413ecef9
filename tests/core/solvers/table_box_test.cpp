#include <doctest/doctest.h>

#include <set>

#include "arate/paper/solvers/shell.h"
#include "drawn_case.h"

using namespace arate;

TEST_CASE("boxes list each distinct subset once, and count_tables counts them") {
  for (int trial = 0; trial < 200; ++trial) {
    Random random(21, trial);
    const DrawnCase drawn = DrawnCase::make(random, 9, 1);
    const Problem& problem = drawn.problem;
    std::multiset<reference::Values> listed;
    const std::vector<double> counts = count_tables(problem.candidates, problem.fewest_kept);
    for (int size = 0; size < problem.size_count(); ++size) {
      const std::vector<Table> tables =
          drawn.tables(TableBox(problem.candidates, problem.fewest_kept + size));
      REQUIRE(counts[size] == tables.size());
      for (const Table& table : tables) {
        listed.insert(problem.slot_values(table));
        REQUIRE(problem.table_without(problem.left_out(table)) == table);
      }
    }
    std::multiset<reference::Values> subsets;
    reference::worst(drawn.design(), problem.fixed.size(), problem.candidates.values, drawn.beta,
                     [&](const reference::Values& kept) { return subsets.insert(kept), 0.0; });
    REQUIRE(listed == subsets);
  }
}

TEST_CASE("a cut splits a box in two, and a range of sums loses no table that lies in it") {
  int dropped = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    CAPTURE(trial);
    Random random(22, trial);
    const DrawnCase drawn = DrawnCase::make(random, 10, 1);
    const TableBox box = drawn.random_box(random);
    if (box.single()) continue;
    const std::vector<Table> tables = drawn.tables(box);
    std::vector<Table> halves;
    for (const Cut& cut : {box.halving_cut(), box.halving_cut().opposite()}) {
      TableBox half = box;
      REQUIRE(half.apply({cut}));
      for (const Table& table : drawn.tables(half)) halves.push_back(table);
    }
    std::sort(halves.begin(), halves.end());
    REQUIRE(halves == tables);

    const SumRange sums = drawn.random_sums(random, tables);
    TableBox restricted = box;
    REQUIRE(restricted.restrict(sums));
    const std::vector<Table> left = drawn.tables(restricted);
    for (const Table& table : tables) {
      if (within(drawn.sum(table), sums))
        REQUIRE(std::binary_search(left.begin(), left.end(), table));
    }
    dropped += static_cast<int>(tables.size() - left.size());
  }
  CHECK(dropped > 1000);
}

TEST_CASE("the shell bounds the observed statistic from below, and picks a table of the box") {
  int met = 0;
  for (int trial = 0; trial < 5000; ++trial) {
    CAPTURE(trial);
    Random random(23, trial);
    const DrawnCase drawn = DrawnCase::make(random, 10, 1, random_room(random));
    const TableBox box = drawn.random_box(random);
    const std::vector<Table> tables = drawn.tables(box);
    const SumRange sums = drawn.random_sums(random, tables);
    const ShellSums shell_sums(drawn.problem, box);
    const Shell shell(drawn.problem, shell_sums, box.kept());
    double least = kInfinity;
    for (const Table& table : tables) {
      if (!within(drawn.sum(table), sums)) continue;
      for (const reference::Values& values : drawn.shifted(table)) {
        least = std::min(least, drawn.observed(values));
      }
    }
    REQUIRE(drawn.problem.threshold(shell.least_statistic(sums)) <= least);
    met += shell.least_statistic(sums) >= least * (1 - 1e-6) ? 1 : 0;
    REQUIRE(std::binary_search(tables.begin(), tables.end(), shell.pick(sums).table(box)));
  }
  CHECK(met > 2500);
}
