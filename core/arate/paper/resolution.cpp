#include "arate/paper/resolution.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arate/error.h"
#include "arate/stats/moments.h"

namespace arate::paper {
namespace {

// Every reporter set holds one whole arm, so only the outcomes around a nearly constant arm matter.
void check_around(const Arm& fixed, const Arm& other, double shift, double reach) {
  if (fixed.outcomes.empty()) return;
  const double centre = fixed.outcomes[0];
  const double size = std::max(std::abs(centre), std::abs(centre - shift)) + std::abs(shift);
  const double window = 1000 * kEpsilon * size + 1e-80 * reach;
  double least = 0;
  double most = 0;
  for (const Arm* arm : {&fixed, &other}) {
    for (const double outcome : arm->outcomes) {
      const double gap = outcome + (arm == &other ? shift : 0) - centre;
      if (std::abs(gap) > window && arm == &fixed) return;
      if (std::abs(gap) > window) continue;
      least = std::min(least, gap);
      most = std::max(most, gap);
    }
  }
  if (most - least <= 2 * kEpsilon * size) return;
  throw InputError(fmt::format(
      "The outcomes around {} differ by only {:g}, which cannot be told from rounding beside "
      "numbers as large as {:g}. Subtract a constant from every outcome, round them, or name a "
      "huge value as a missing code.",
      centre, most - least, reach));
}

}  // namespace

void require_resolvable(const Trial& trial, double null_effect) {
  double reach = std::abs(null_effect);
  for (const Arm* arm : {&trial.treated, &trial.control}) {
    for (const double outcome : arm->outcomes) reach = std::max(reach, std::abs(outcome));
  }
  check_around(trial.control, trial.treated, -null_effect, reach);
  check_around(trial.treated, trial.control, null_effect, reach);
}

}  // namespace arate::paper
