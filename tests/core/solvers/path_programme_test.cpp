// The programme with tolls and hurdles, on boxes far too large to list, against a plain one.

#include "arate/paper/solvers/search/path_programme.h"

#include <doctest/doctest.h>

#include "drawn_case.h"

using namespace arate;
using namespace arate::paper;

namespace {

// Slot by slot: entry o is the best total with this slot o candidates above its lowest.
double plain_maximum(const DrawnCase& drawn, int kept, const SlotForm& form, const Toll& toll) {
  const std::vector<double>& values = drawn.problem.candidates.values;
  std::vector<double> best(values.size() - kept + 1);
  for (int slot = 0; slot < kept; ++slot) {
    const bool assigned = drawn.draws.slots.assigned(form.draw, slot);
    const double low = values[slot];
    double below = -kInfinity;
    for (std::size_t offset = 0; offset < best.size(); ++offset) {
      const double value = values[slot + offset];
      below = std::max(below, best[offset]);
      best[offset] = below + (value - low) * ((assigned ? form.assigned : form.unassigned).at(low) -
                                              form.tolls * toll.per_unit((value + low) / 2));
    }
  }
  return *std::max_element(best.begin(), best.end());
}

}  // namespace

TEST_CASE("hurdles never take the programme below the maximum, nor above a hurdle that it misses") {
  int shortened = 0;
  for (int trial = 0; trial < 400; ++trial) {
    CAPTURE(trial);
    Random random(18, trial);
    const DrawnCase drawn = DrawnCase::make(random, 250, kLanes);
    const SetBox box(drawn.problem.candidates, drawn.problem.fewest_kept);
    if (box.single()) continue;
    const Toll toll{0, 0, random.uniform(), -random.uniform()};
    PathProgramme programme(drawn.problem, drawn.draws.slots, box, box.lowest(), toll);
    const double allowance = 1e-3 * programme.sum_span();
    std::vector<SlotForm> forms;
    PathProgramme::Lanes maxima{};
    PathProgramme::Lanes hurdles{};
    for (int draw = 0; draw < kLanes; ++draw) {
      const double sign = random.below(2) == 0 ? 1 : -1;
      forms.push_back({draw, {sign, -random.uniform()}, {-sign, -random.uniform()}, 1});
      maxima[draw] = plain_maximum(drawn, box.kept(), forms[draw], toll);
      hurdles[draw] = maxima[draw] * (0.5 + 2 * random.uniform()) + 2 * allowance * random.below(2);
    }
    programme.largest_gains(forms);
    const double whole_work = programme.last_work();
    const PathProgramme::Lanes gains = programme.largest_gains(forms, hurdles);
    shortened += programme.last_work() < whole_work ? 1 : 0;
    for (int draw = 0; draw < kLanes; ++draw) {
      REQUIRE(gains[draw] >= maxima[draw]);
      if (maxima[draw] + allowance < hurdles[draw]) REQUIRE(gains[draw] < hurdles[draw]);
    }
  }
  CHECK(shortened > 40);
}
