// The Monte Carlo solvers against brute force on the same draws.

#include <doctest/doctest.h>

#include "arate/paper/solvers/draw_counter.h"
#include "drawn_case.h"

using namespace arate;
using namespace arate::paper;

namespace {

using Solve = Solution (*)(const Problem&, const Draws&, const Goal&, Budget&);

Solution run(Solve solve, const DrawnCase& drawn, const Goal& goal, double allowance) {
  Supervisor unlimited;
  Budget budget(allowance, unlimited);
  Solution solution = solve(drawn.problem, drawn.draws, goal, budget);
  REQUIRE(solution.ending != Ending::bound_failed);
  return solution;
}

void check_bracket(const DrawnCase& drawn, const std::vector<double>& truth, const Solution& got) {
  REQUIRE(got.by_size.size() == truth.size());
  for (std::size_t size = 0; size < truth.size(); ++size) {
    REQUIRE(got.by_size[size].lower <= truth[size]);
    REQUIRE(truth[size] <= got.by_size[size].upper);
    REQUIRE(truth[size] <= got.worst_p.upper);
  }
  REQUIRE(got.witness.back() >= drawn.problem.fewest_kept);
  REQUIRE(drawn.p_value(drawn.problem.slot_values(got.witness)) == got.worst_p.lower);
}

// Returns how many runs were cut short by their budget.
int check_solver(Solve solve, int trials, int largest_arm, int draws, std::uint64_t seed) {
  int cut_short = 0;
  for (int trial = 0; trial < trials; ++trial) {
    CAPTURE(trial);
    Random random(seed, trial);
    const DrawnCase drawn = DrawnCase::make(random, largest_arm, draws);
    const std::vector<double> truth = drawn.worst_by_size();
    const double worst = *std::max_element(truth.begin(), truth.end());

    const Goal closed{1};
    const Solution finished = run(solve, drawn, closed, kInfinity);
    check_bracket(drawn, truth, finished);
    REQUIRE(finished.ending == Ending::finished);
    REQUIRE(finished.worst_p.lower == worst);
    REQUIRE(finished.worst_p.upper == worst);

    for (const double allowance : {0.0, 1.0, 1e4, 3e4, 1e5, 1e6}) {
      const Solution partial = run(solve, drawn, closed, allowance);
      check_bracket(drawn, truth, partial);
      const bool open = partial.worst_p.lower < partial.worst_p.upper;
      REQUIRE(partial.ending == (open ? Ending::work_budget : Ending::finished));
      cut_short += open ? 1 : 0;
    }

    // The hardest levels to decide are the worst case itself and the one just below it.
    for (const double level : {worst, worst - 1e-9}) {
      const Solution decided = run(solve, drawn, {level, true}, kInfinity);
      check_bracket(drawn, truth, decided);
      REQUIRE((worst <= level ? decided.worst_p.upper <= level : decided.worst_p.lower > level));
    }
  }
  return cut_short;
}

// The largest p-value that swapping kept and left-out units finds, starting from `set`.
double climb(const DrawnCase& drawn, ReporterSet set, Random& random, int steps) {
  const DrawCounter counter(drawn.problem, drawn.draws);
  const SortedOutcomes& candidates = drawn.problem.candidates;
  const int levels = candidates.level_count();
  double best = counter.p_value(set);
  for (int step = 0; step < steps && levels > 1; ++step) {
    const int from = static_cast<int>(random.below(levels));
    const int to = static_cast<int>(random.below(levels));
    if (set[from + 1] == set[from] || set[to + 1] - set[to] == candidates.count_at(to)) continue;
    ReporterSet moved = set;
    for (int level = from + 1; level <= levels; ++level) --moved[level];
    for (int level = to + 1; level <= levels; ++level) ++moved[level];
    const double p_value = counter.p_value(moved);
    if (p_value < best) continue;
    best = p_value;
    set = moved;
  }
  return best;
}

}  // namespace

TEST_CASE("the search is sound at every budget and ends at the brute-force value") {
  CHECK(check_solver(solve_search, 3000, 9, 60, 1) > 3000);
  CHECK(check_solver(solve_search, 40, 13, 300, 2) > 40);
}

TEST_CASE("GLPK is sound at every budget and ends at the brute-force value") {
  CHECK(check_solver(solve_glpk, 300, 8, 40, 3) > 300);
}

TEST_CASE("the exhaustive solver equals brute force") {
  CHECK(check_solver(solve_exhaustive, 150, 9, 300, 4) == 0);
}

TEST_CASE("the search equals the exhaustive solver on larger trials") {
  int compared = 0;
  for (int trial = 0; trial < 60; ++trial) {
    CAPTURE(trial);
    Random random(5, trial);
    const DrawnCase drawn = DrawnCase::make(random, trial % 2 == 0 ? 30 : 150, 200);
    if (estimate_monte_carlo_work(drawn.problem, 200) > 3e7) continue;
    const Solution searched = run(solve_search, drawn, {1}, 1e8);
    const double worst = run(solve_exhaustive, drawn, {1}, kInfinity).worst_p.lower;
    REQUIRE(searched.worst_p.lower == worst);
    REQUIRE(searched.worst_p.upper == worst);
    ++compared;
  }
  CHECK(compared > 20);
}

TEST_CASE("climbing finds no set above the search's bound, on trials too large to enumerate") {
  int tight = 0;
  for (int trial = 0; trial < 40; ++trial) {
    CAPTURE(trial);
    Random random(7, trial);
    const DrawnCase drawn = DrawnCase::make(random, 200, 100);
    const Solution got = run(solve_search, drawn, {1}, 2e7);
    const ReporterSet lowest = SetBox(drawn.problem.candidates, drawn.random_size(random)).lowest();
    for (const ReporterSet& start : {got.witness, lowest}) {
      const double bound = got.by_size[start.back() - drawn.problem.fewest_kept].upper;
      const double found = climb(drawn, start, random, 1500);
      REQUIRE(found <= bound);
      tight += found == bound && bound < 1 ? 1 : 0;
    }
  }
  CHECK(tight > 20);
}

TEST_CASE("a bound for a range of nulls holds at each null in it") {
  for (int trial = 0; trial < 400; ++trial) {
    CAPTURE(trial);
    Random random(6, trial);
    const DrawnCase drawn =
        DrawnCase::make(random, 7, 50, std::vector{1.0 / 64, 1.0, kInfinity}[trial % 3]);
    const Solution got = run(solve_search, drawn, {1}, 1e7);
    for (int kept = drawn.problem.fewest_kept; kept <= drawn.problem.candidates.size(); ++kept) {
      for (const ReporterSet& set : drawn.sets(SetBox(drawn.problem.candidates, kept))) {
        for (const reference::Values& values : drawn.shifted(set)) {
          REQUIRE(drawn.p_value(values) <= got.by_size[kept - drawn.problem.fewest_kept].upper);
        }
      }
    }
  }
}
