#include "arate/paper/solvers/search/gain_memo.h"

#include <doctest/doctest.h>

#include <set>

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
  return {problem, 0, Draws(problem.draw_sizes(), kMemoDraws, random.below(1000))};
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

// The draws whose tangent, less its penalty, passes at some set of the region. They are more than
// those that count, and leave the memo no slack but its own. Checks the floors on the way.
std::vector<int> passing_draws(const DrawnCase& drawn, const Region& region, const Penalty& penalty,
                               const LowestSets& lowest, const GainMemo& memo, double rise) {
  std::vector<reference::Values> sets;
  for (const ReporterSet& set : drawn.sets(region.box)) {
    if (within(drawn.sum(set), region.sums)) sets.push_back(drawn.problem.slot_values(set));
  }
  const DrawCounter::View view = lowest.view();
  const reference::Values base = drawn.problem.slot_values(lowest.set());
  std::vector<int> passing;
  for (int draw = 0; draw < kMemoDraws; ++draw) {
    const DrawnArms arms = view.arms(draw, lowest.assigned()[draw]);
    const double need = region.threshold - view.balance_term(arms);
    const auto tangents = DrawTangents::make(draw, arms, need, rise);
    if (need <= 0 || !tangents) continue;
    const double floor = memo.floor_for(draw, arms);
    REQUIRE(square(floor) <= drawn.variance(base, draw));
    double largest = -kInfinity;
    for (const double sign : {1.0, -1.0}) {
      PenalisedTangent tangent(*tangents, sign, drawn.problem.shifts);
      tangent.penalise(penalty, arms, need, rise, floor);
      for (const reference::Values& values : sets) {
        largest = std::max(
            largest, tangent.margin() + gain_between(drawn, tangent.form, penalty, base, values));
      }
    }
    if (largest >= 0) passing.push_back(draw);
  }
  return passing;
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
    Budget budget;
    const DrawCounter counter(problem, drawn.draws);
    LowestSets lowest(counter, first, budget);
    std::optional<GainMemo> memo;
    for (int kept = first; kept < problem.candidates.size(); ++kept) {
      lowest.grow_to(kept);
      const SumRange sums{-kInfinity, lowest.total().sum + rise};
      SetBox box(problem.candidates, kept);
      if (!box.restrict(sums) || box.single()) break;
      const Region region(problem, box, sums);
      const std::optional<Penalty> penalty = Penalty::make(problem, region, box.lowest());
      if (!penalty) break;
      if (!memo) memo.emplace(counter, box, rise, *penalty, budget);
      // The second call reads what the first has stored.
      memo->screen(LiveDraws::all(kMemoDraws), region, lowest, budget);
      const LiveDraws live = memo->screen(LiveDraws::all(kMemoDraws), region, lowest, budget);
      for (const std::vector<int>& needed :
           {counting_draws(drawn, region),
            passing_draws(drawn, region, *penalty, lowest, *memo, rise)}) {
        REQUIRE(std::includes(live.draws.begin(), live.draws.end(), needed.begin(), needed.end()));
      }
      if (kept > first) dismissed_later += kMemoDraws - live.size();
    }
  }
  CHECK(dismissed_later > 20'000);
}
