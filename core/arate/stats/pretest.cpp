#include "arate/stats/pretest.h"

#include "arate/stats/bisect.h"
#include "arate/stats/hypergeometric.h"

namespace arate {

double pretest_tail(const Roles& arms, int kept) {
  return lower_tail(
      {arms.trimmed.size + arms.fixed.size, arms.trimmed.size, arms.fixed.reported() + kept}, kept);
}

int fewest_kept(const Roles& arms, double beta) {
  // A tail equal to beta keeps its size, whichever way the sum was rounded.
  const double level = beta * (1 - 1e-10);
  return first_true(0, arms.trimmed.reported() + 1,
                    [&](int kept) { return pretest_tail(arms, kept) >= level; });
}

}  // namespace arate
