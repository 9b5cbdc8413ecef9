#include "arate/paper/solvers/search/gain_memo.h"

#include <doctest/doctest.h>

#include <set>

#include "arate/paper/solvers/search/node.h"
#include "drawn_case.h"

using namespace arate;
using namespace arate::paper;

namespace {

constexpr int kMemoDraws = 300;

// Long low tails and candidates that crowd at the top, as a memo needs. Every size is kept.
DrawnCase crowded_case(Random& random) {
  const int controls = 4 + static_cast<int>(random.below(12));
  const double crowding = 0.5 + 2 * random.uniform();
  const double effect = 0.5 + 2 * random.uniform();
  Trial trial{{12, {}}, {controls, {}}};
  for (int unit = 0; unit < 11; ++unit) {
    trial.treated.outcomes.push_back(effect - std::pow(-std::log(random.uniform()), crowding));
  }
  for (int unit = 1; unit < controls; ++unit) trial.control.outcomes.push_back(random.normal() - 1);
  TestOptions options;
  options.statistic = static_cast<Statistic>(random.below(3));
  options.beta = 0;
  Problem problem = make_problem(trial, Direction::raises, options);
  problem.shifts = {random.below(3) == 0 ? 1.0 / 16 : 0};
  return {problem, 0, Draws(problem.draw_shape(), kMemoDraws, random.below(1000))};
}

// The draws that reach the own statistic of some set of the region.
std::vector<int> counting_draws(const DrawnCase& drawn, const Region& region) {
  std::set<int> counting;
  for (const ReporterSet& set : drawn.sets(region.box)) {
    if (!within(drawn.sum(set), region.sums)) continue;
    const std::vector<reference::Values> shifted = drawn.shifted(set);
    for (std::size_t shift = 0; shift < std::min<std::size_t>(2, shifted.size()); ++shift) {
      const double threshold = drawn.problem.threshold(drawn.observed(shifted[shift]));
      for (int draw = 0; draw < kMemoDraws; ++draw) {
        if (drawn.statistic(shifted[shift], draw) >= threshold) counting.insert(draw);
      }
    }
  }
  return {counting.begin(), counting.end()};
}

}  // namespace

TEST_CASE("a memo from a smaller size never dismisses a draw that counts for some set") {
  int dismissed_later = 0;
  for (int trial = 0; trial < 150; ++trial) {
    CAPTURE(trial);
    Random random(22, trial);
    const DrawnCase drawn = crowded_case(random);
    const Problem& problem = drawn.problem;
    const int first = 7 + static_cast<int>(random.below(3));
    const double rise = 0.3 * random.uniform();
    Supervisor unlimited;
    Budget budget(kInfinity, unlimited);
    const DrawCounter counter(problem, drawn.draws);
    LowestSets lowest(counter, first, budget);
    std::optional<GainMemo> memo;
    for (int kept = first; kept < problem.candidates.size(); ++kept) {
      lowest.grow_to(kept);
      const SumRange sums{-kInfinity, lowest.total().sum + rise};
      SetBox box(problem.candidates, kept);
      if (!box.restrict(sums) || box.single()) break;
      const NodeShape shape(problem, box, sums);
      const std::optional<Toll> toll = Toll::make(problem, shape.region(), box.lowest());
      if (!toll) break;
      if (!memo) memo.emplace(counter, box, rise, *toll, budget);
      const LiveDraws live =
          memo->screen(LiveDraws::all(kMemoDraws), shape.region(), lowest, budget);
      const std::vector<int> counting = counting_draws(drawn, shape.region());
      REQUIRE(
          std::includes(live.draws.begin(), live.draws.end(), counting.begin(), counting.end()));
      if (kept > first) dismissed_later += kMemoDraws - live.size();
    }
  }
  CHECK(dismissed_later > 20'000);
}
