#include <doctest/doctest.h>

#include "arate/paper/solvers/exact_tail.h"
#include "drawn_case.h"

using namespace arate;
using namespace arate::paper;

namespace {

// Sums over the number of units of each value that are treated, with no shortcut.
double tail_by_counts(const reference::LiteralTest& literal, const reference::Values& members,
                      double observed) {
  const std::vector<int> counts{static_cast<int>(std::count(members.begin(), members.end(), 0)),
                                static_cast<int>(std::count(members.begin(), members.end(), 1)),
                                static_cast<int>(std::count(members.begin(), members.end(), 3))};
  double ways = 0;
  for (int zeros = 0; zeros <= counts[0]; ++zeros) {
    for (int ones = 0; ones <= counts[1]; ++ones) {
      for (int threes = 0; threes <= counts[2]; ++threes) {
        std::vector<int> left{zeros, ones, 0, threes};
        const double statistic = literal.under(
            members, {}, [&](int unit) { return left[static_cast<int>(members[unit])]-- > 0; });
        if (!reference::reaches(statistic, observed)) continue;
        ways += reference::choose(counts[0], zeros) * reference::choose(counts[1], ones) *
                reference::choose(counts[2], threes) *
                reference::choose(literal.units - static_cast<int>(members.size()),
                                  literal.treated - zeros - ones - threes);
      }
    }
  }
  return ways / reference::choose(literal.units, literal.treated);
}

}  // namespace

TEST_CASE("closed-form tails for frequent outcomes equal the plain sum, and rough ones exceed it") {
  for (int trial = 0; trial < 150; ++trial) {
    CAPTURE(trial);
    Random random(31, trial);
    const bool binary = trial % 3 != 0;
    const auto arm = [&] {
      Arm made{8 + static_cast<int>(random.below(binary ? 70 : 20)), {}};
      const double rate = random.below(8) == 0 ? random.below(2) : random.uniform();
      for (int unit = static_cast<int>(random.below(6)); unit < made.size; ++unit) {
        const bool third = !binary && random.below(5) == 0;
        made.outcomes.push_back(third ? 3 : (random.uniform() < rate ? 1 : 0));
      }
      return made;
    };
    const Trial data{arm(), arm()};
    TestOptions options;
    options.statistic = static_cast<Statistic>(random.below(3));
    const Problem problem = make_problem(data, Direction::raises, options);
    const reference::LiteralTest literal{problem.units, data.treated.size, options.statistic};
    reference::Values members = data.treated.outcomes;
    members.insert(members.end(), data.control.outcomes.begin(), data.control.outcomes.end());
    const double truth =
        tail_by_counts(literal, members, literal(data.treated.outcomes, data.control.outcomes));

    Budget budget;
    ExactTail exact(problem, budget);
    const ReporterSet& full = problem.candidates.below;
    const double threshold = problem.threshold(full);
    const Bracket got = exact.tail(full, threshold);
    REQUIRE(got.lower <= truth * (1 + 1e-11));
    REQUIRE(got.upper >= truth * (1 - 1e-11));
    REQUIRE(got.upper - got.lower < 1e-13);
    REQUIRE(exact.rough_tail(full, threshold, 1e-3) >= truth * (1 - 1e-11));
  }
}

TEST_CASE("an exact bound for a range of nulls holds at each null in it") {
  for (int trial = 0; trial < 150; ++trial) {
    CAPTURE(trial);
    Random random(32, trial);
    const DrawnCase drawn =
        DrawnCase::make(random, 5, 1, std::vector{1.0 / 64, 1.0, kInfinity}[trial % 3]);
    Budget budget;
    const Solution got = solve_exact(drawn.problem, {1}, budget);
    const int kept = drawn.random_size(random);
    for (const ReporterSet& set : drawn.sets(SetBox(drawn.problem.candidates, kept))) {
      for (const reference::Values& values : drawn.shifted(set)) {
        REQUIRE(drawn.literal().exact_p(drawn.problem.fixed.values, values) <=
                got.by_size[kept - drawn.problem.fewest_kept].upper + 1e-12);
      }
    }
  }
}
