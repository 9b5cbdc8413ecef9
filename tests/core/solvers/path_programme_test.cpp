// The programme with penalties and targets, on boxes far too large to list, against a plain one.

#include "arate/paper/solvers/search/path_programme.h"

#include <doctest/doctest.h>

#include "drawn_case.h"

using namespace arate;
using namespace arate::paper;

namespace {

// Slot by slot: entry o is the best total with this slot o candidates above its lowest.
double plain_maximum(const DrawnCase& drawn, int kept, const SlotForm& form,
                     const Penalty& penalty) {
  const std::vector<double>& values = drawn.problem.candidates.values;
  std::vector<double> best(values.size() - kept + 1);
  for (int slot = 0; slot < kept; ++slot) {
    double below = -kInfinity;
    for (std::size_t offset = 0; offset < best.size(); ++offset) {
      below = std::max(below, best[offset]);
      best[offset] =
          below + slot_gain(drawn, form, penalty, slot, values[slot], values[slot + offset]);
    }
  }
  return *std::max_element(best.begin(), best.end());
}

double listed_maximum(const DrawnCase& drawn, const SetBox& box, const SlotForm& form,
                      const Penalty& penalty) {
  const std::vector<double> lowest = drawn.problem.slot_values(box.lowest());
  double largest = 0;
  for (const ReporterSet& set : drawn.sets(box)) {
    largest = std::max(largest,
                       gain_between(drawn, form, penalty, lowest, drawn.problem.slot_values(set)));
  }
  return largest;
}

}  // namespace

TEST_CASE("targets never take the programme below the maximum, nor above a target that it misses") {
  int shortened = 0;
  for (int trial = 0; trial < 400; ++trial) {
    CAPTURE(trial);
    Random random(18, trial);
    const DrawnCase drawn = DrawnCase::make(random, 250, kLanes);
    const SetBox box(drawn.problem.candidates, drawn.problem.fewest_kept);
    if (box.single()) continue;
    const Penalty penalty{0, 0, random.uniform(), -random.uniform()};
    PathProgramme programme(drawn.problem, drawn.draws.slots, box, box.lowest(), penalty);
    const double allowance = 1e-3 * programme.sum_span();
    std::vector<SlotForm> forms;
    PathProgramme::Lanes maxima{};
    PathProgramme::Lanes targets{};
    for (int draw = 0; draw < kLanes; ++draw) {
      const double sign = random.below(2) == 0 ? 1 : -1;
      forms.push_back({draw, {sign, -random.uniform()}, {-sign, -random.uniform()}, 1});
      maxima[draw] = plain_maximum(drawn, box.kept(), forms[draw], penalty);
      targets[draw] = maxima[draw] * (0.5 + 2 * random.uniform()) + 2 * allowance * random.below(2);
    }
    programme.largest_gains(forms);
    const double whole_work = programme.last_work();
    const PathProgramme::Lanes gains = programme.largest_gains(forms, targets);
    shortened += programme.last_work() < whole_work ? 1 : 0;
    for (int draw = 0; draw < kLanes; ++draw) {
      REQUIRE(gains[draw] >= maxima[draw]);
      if (maxima[draw] + allowance < targets[draw]) REQUIRE(gains[draw] < targets[draw]);
    }
  }
  CHECK(shortened > 40);
}

TEST_CASE("merging long runs never takes the programme below the maximum over a box") {
  int equal = 0;
  int looser = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    CAPTURE(trial);
    Random random(19, trial);
    const DrawnCase drawn = DrawnCase::make(random, trial % 4 == 0 ? 150 : 14, 1);
    const SetBox box = trial % 4 == 0 ? SetBox(drawn.problem.candidates, drawn.problem.fewest_kept)
                                      : drawn.random_box(random);
    if (box.single() || (trial % 4 != 0 && !drawn.few_sets(box, 200))) continue;
    const Penalty penalty{0, 0, random.uniform(), -random.uniform()};
    const double sign = random.below(2) == 0 ? 1 : -1;
    const SlotForm form{0, {sign, -random.uniform()}, {-sign, -random.uniform()}, random.uniform()};
    const double largest = trial % 4 == 0 ? plain_maximum(drawn, box.kept(), form, penalty)
                                          : listed_maximum(drawn, box, form, penalty);
    PathProgramme programme(drawn.problem, drawn.draws.slots, box, box.lowest(), penalty);
    const int long_run = 1 + static_cast<int>(random.below(3));
    const double gain = programme.largest_gains({&form, 1}, {}, long_run)[0];
    REQUIRE(gain >= largest);
    const PathProgramme::Lanes targets{2 * largest * random.uniform()};
    REQUIRE(programme.largest_gains({&form, 1}, targets, long_run)[0] >= largest);
    ++(gain <= largest + 1e-3 * programme.sum_span() ? equal : looser);
  }
  CHECK(equal > 300);
  CHECK(looser > 30);
}
