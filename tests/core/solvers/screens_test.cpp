// The bounds that dismiss draws, one draw at a time: a count can hide one wrong dismissal.

#include "arate/paper/solvers/search/screens.h"

#include <doctest/doctest.h>

#include "arate/paper/solvers/glpk/decomposition.h"
#include "arate/paper/solvers/search/path_programme.h"
#include "drawn_case.h"

using namespace arate;
using namespace arate::paper;

namespace {

constexpr int kDraws = 12;

// The largest statistic of each draw over the reporter sets in the range, at any shift.
std::vector<double> largest_statistics(const DrawnCase& drawn, const std::vector<ReporterSet>& sets,
                                       SumRange sums) {
  std::vector<double> largest(drawn.draws.count);
  for (const ReporterSet& set : sets) {
    if (!within(drawn.sum(set), sums)) continue;
    for (const reference::Values& values : drawn.shifted(set)) {
      for (int draw = 0; draw < drawn.draws.count; ++draw) {
        largest[draw] = std::max(largest[draw], drawn.statistic(values, draw));
      }
    }
  }
  return largest;
}

// Asks the screen with each draw's own largest statistic as the threshold, which leaves a bound no
// slack. Returns how many draws it dismissed in all.
template <typename Screen>
int check_screen(const DrawnCase& drawn, const std::vector<double>& largest, Screen screen) {
  int dismissed = 0;
  for (int draw = 0; draw < kDraws; ++draw) {
    CAPTURE(draw);
    const LiveDraws live = screen(drawn.problem.bound_threshold(largest[draw]));
    REQUIRE(std::count(live.draws.begin(), live.draws.end(), draw) == 1);
    dismissed += kDraws - live.size();
  }
  return dismissed;
}

// Lets a test set the region's threshold: with no least statistic, there is no penalty.
void drop_penalty(Region& region, const ReporterSet& anchor) {
  region.anchor = anchor;
  region.least_statistic = 0;
  region.largest_variance = kInfinity;
}

// A sweep that has grown to a size, ready for the chord bound.
struct SweptCase {
  SweptCase(const DrawnCase& drawn, int kept)
      : counter(drawn.problem, drawn.draws), sweep(counter, budget, drawn.problem.fewest_kept) {
    sweep.screen({}, {}, 0);
    sweep.grow_to(kept);
    sweep.screen({}, {}, 0);
  }

  LiveDraws by_chords(const Region& region, const LiveDraws& live) {
    return screen_by_chords(counter, sweep, region, live, budget);
  }

  Budget budget;
  DrawCounter counter;
  Sweep sweep;
};

}  // namespace

TEST_CASE("the sweep never dismisses a draw that some set in the slice brings to count") {
  int dismissed = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    CAPTURE(trial);
    Random random(11, trial);
    const DrawnCase drawn =
        DrawnCase::make(random, trial % 4 == 0 ? 90 : 11, kDraws, random_room(random));
    const int kept = drawn.random_size(random);
    const std::vector<double> counts = count_sets(drawn.problem.candidates, kept);
    if (counts.empty() || counts[0] > 300) continue;
    const std::vector<ReporterSet> sets = drawn.sets(SetBox(drawn.problem.candidates, kept));
    const SumRange sums = drawn.random_sums(random, sets);
    Budget budget;
    const DrawCounter counter(drawn.problem, drawn.draws);
    Sweep sweep(counter, budget, drawn.problem.fewest_kept);
    sweep.grow_to(kept);
    dismissed += check_screen(drawn, largest_statistics(drawn, sets, sums), [&](double threshold) {
      return *sweep.screen(LiveDraws::all(kDraws), sums, threshold);
    });
  }
  CHECK(dismissed > 50'000);
}

// With one set the bound is exact but for its allowances, so single precision has nowhere to hide.
TEST_CASE("the sweep keeps a draw at its own statistic, also when the set's values are tiny") {
  int dismissed_just_above = 0;
  for (int trial = 0; trial < 600; ++trial) {
    CAPTURE(trial);
    Random random(20, trial);
    DrawnCase drawn = DrawnCase::make(random, 60, kDraws);
    const double scale = std::ldexp(1.0, trial % 2 == 0 ? 0 : -static_cast<int>(random.below(90)));
    for (SortedOutcomes* arm : {&drawn.problem.fixed, &drawn.problem.candidates}) {
      for (double& value : arm->values) value *= scale;
      for (double& value : arm->levels) value *= scale;
    }
    drawn.problem.fixed_moments = drawn.problem.fixed.moments(drawn.problem.fixed.below);
    drawn.problem.shifts = {scale * random_room(random)};
    SweptCase swept(drawn, drawn.problem.candidates.size());
    const auto screen = [&](double threshold) {
      return *swept.sweep.screen(LiveDraws::all(kDraws), {}, threshold);
    };
    const std::vector<double> largest =
        largest_statistics(drawn, {drawn.problem.candidates.below}, {});
    check_screen(drawn, largest, screen);
    const LiveDraws above = screen(1.01 * largest[0] + 0.01);
    dismissed_just_above += above.size() == 0 || above.draws[0] != 0 ? 1 : 0;
  }
  CHECK(dismissed_just_above > 200);
}

TEST_CASE("tangents never dismiss a draw that some set in the region brings to count") {
  int dismissed = 0;
  for (int trial = 0; trial < 4000; ++trial) {
    CAPTURE(trial);
    Random random(12, trial);
    const DrawnCase drawn = DrawnCase::make(random, 11, kDraws, random_room(random));
    const SetBox box = drawn.random_box(random);
    if (box.single()) continue;
    const std::vector<ReporterSet> sets = drawn.sets(box);
    const SumRange sums = drawn.random_sums(random, sets);
    const ReporterSet& anchor = sets[random.below(sets.size())];
    Budget budget;
    const DrawCounter counter(drawn.problem, drawn.draws);
    Region region(drawn.problem, box, sums);
    drop_penalty(region, anchor);
    dismissed += check_screen(drawn, largest_statistics(drawn, sets, sums), [&](double threshold) {
      region.threshold = threshold;
      return screen_by_tangents(counter, region, LiveDraws::all(kDraws), 0, budget).live;
    });
  }
  CHECK(dismissed > 30'000);
}

TEST_CASE("chords never dismiss a draw that some set in the region brings to count") {
  int dismissed = 0;
  for (int trial = 0; trial < 4000; ++trial) {
    CAPTURE(trial);
    Random random(16, trial);
    const DrawnCase drawn =
        DrawnCase::make(random, trial % 2 == 0 ? 40 : 14, kDraws, random_room(random));
    const SetBox box = drawn.random_box(random);
    if (box.single() || !drawn.few_sets(box, 300)) continue;
    const std::vector<ReporterSet> sets = drawn.sets(box);
    const SumRange sums = drawn.random_sums(random, sets);
    SweptCase swept(drawn, box.kept());
    Region region(drawn.problem, box, sums);
    drop_penalty(region, box.lowest());
    // Any scale will do for the multiplier of the sum's cap.
    if (trial % 3 != 0) region.largest_variance = 0.01;
    dismissed += check_screen(drawn, largest_statistics(drawn, sets, sums), [&](double threshold) {
      region.threshold = threshold;
      return swept.by_chords(region, LiveDraws::all(kDraws));
    });
  }
  CHECK(dismissed > 30'000);
}

TEST_CASE(
    "the penalty is below every set's rise in t, and spares every draw that reaches its own") {
  constexpr int kManyDraws = 150;
  int penalised = 0;
  int saved_by_penalty = 0;
  for (int trial = 0; trial < 2500; ++trial) {
    CAPTURE(trial);
    Random random(17, trial);
    const DrawnCase drawn =
        DrawnCase::make(random, trial % 2 == 0 ? 30 : 12, kManyDraws, random_room(random) / 8);
    const Problem& problem = drawn.problem;
    const SetBox box = drawn.random_box(random);
    if (box.single() || !drawn.few_sets(box, 150)) continue;
    const std::vector<ReporterSet> sets = drawn.sets(box);
    const Region region(problem, box, drawn.random_sums(random, sets));
    const std::optional<Penalty> penalty = Penalty::make(problem, region, box.lowest());
    if (!penalty) continue;
    ++penalised;

    SweptCase swept(drawn, box.kept());
    const LiveDraws all = LiveDraws::all(kManyDraws);
    const LiveDraws by_chords = swept.by_chords(region, all);
    const LiveDraws by_tangents =
        screen_by_tangents(swept.counter, region, all, 0, swept.budget).live;
    const reference::Values lowest = problem.slot_values(box.lowest());
    std::vector<bool> reaches_least(kManyDraws);
    for (const ReporterSet& set : sets) {
      if (!within(drawn.sum(set), region.sums)) continue;
      const std::vector<reference::Values> shifted = drawn.shifted(set);
      double least_rise = penalty->at_base;
      for (int slot = 0; slot < box.kept(); ++slot) {
        const double value = shifted[0][slot];
        least_rise += (value - lowest[slot]) * penalty->per_unit((value + lowest[slot]) / 2);
      }
      for (const reference::Values& values : shifted) {
        const double observed = drawn.observed(values);
        const double t = std::sqrt(observed - problem.imbalance(box.kept())(box.kept()));
        const double shift = values.back() - shifted[0].back();
        REQUIRE(least_rise + penalty->per_shift * shift <= (t - penalty->least_t) + 1e-9 * t);
        for (int draw = 0; draw < kManyDraws; ++draw) {
          const double statistic = drawn.statistic(values, draw);
          if (statistic >= region.threshold) reaches_least[draw] = true;
          if (statistic < problem.threshold(observed)) continue;
          REQUIRE(std::binary_search(by_chords.draws.begin(), by_chords.draws.end(), draw));
          REQUIRE(std::binary_search(by_tangents.draws.begin(), by_tangents.draws.end(), draw));
        }
      }
    }
    for (const int draw : by_tangents.draws) reaches_least[draw] = false;
    saved_by_penalty +=
        static_cast<int>(std::count(reaches_least.begin(), reaches_least.end(), true));
  }
  CHECK(penalised > 300);
  CHECK(saved_by_penalty > 100);
}

TEST_CASE("the analytic bounds hold for every set in the box") {
  for (int trial = 0; trial < 1000; ++trial) {
    CAPTURE(trial);
    Random random(13, trial);
    const DrawnCase drawn = DrawnCase::make(random, 10, kDraws);
    const SetBox box = drawn.random_box(random);
    const std::vector<double> bounds = analytic_bounds(drawn.problem, drawn.draws, box);
    const std::vector<double> largest = largest_statistics(drawn, drawn.sets(box), {});
    for (int draw = 0; draw < kDraws; ++draw) {
      REQUIRE(bounds[draw] >= drawn.problem.threshold(largest[draw]));
    }
  }
}

TEST_CASE("the path programme gives the maximum over the box, rounded up") {
  for (int trial = 0; trial < 3000; ++trial) {
    CAPTURE(trial);
    Random random(14, trial);
    const DrawnCase drawn = DrawnCase::make(random, trial % 3 == 0 ? 80 : 11, 3);
    const SetBox box = drawn.random_box(random);
    const std::vector<double> counts = count_sets(drawn.problem.candidates, box.kept());
    if (box.single() || counts.empty() || counts[0] > 500) continue;
    const std::vector<ReporterSet> sets = drawn.sets(box);
    const ReporterSet& anchor = sets[random.below(sets.size())];
    const std::vector<double> at_anchor = drawn.problem.slot_values(anchor);
    std::vector<SlotForm> forms(3);
    for (int draw = 0; draw < 3; ++draw) {
      forms[draw] = {draw, {random.normal(), random.normal()}, {random.normal(), random.normal()}};
    }
    PathProgramme programme(drawn.problem, drawn.draws.slots, box, anchor);
    const std::array<double, kLanes> gains = programme.largest_gains(forms);
    for (const SlotForm& form : forms) {
      double largest = 0;
      for (const ReporterSet& set : sets) {
        largest = std::max(
            largest, gain_between(drawn, form, {}, at_anchor, drawn.problem.slot_values(set)));
      }
      REQUIRE(gains[form.draw] >= largest);
      REQUIRE(gains[form.draw] <= largest + 2e-4 * programme.sum_span());
    }
  }
}

TEST_CASE("live draws survive packing") {
  Random random(15);
  LiveDraws live;
  for (int draw = 0; draw < 500; ++draw) live.add(draw, random.below(4));
  const LiveDraws unpacked = PackedDraws(live).unpack();
  CHECK(unpacked.draws == live.draws);
  CHECK(unpacked.signs == live.signs);
}
