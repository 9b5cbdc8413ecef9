#pragma once

#include "arate/trial.h"

namespace arate {

/// The arm that may hold if-reporters, and the arm whose reporters are all always-reporters.
struct Roles {
  const Arm& trimmed;
  const Arm& fixed;
};

/// P(X <= kept), X being the number in the trimmed arm among a reporter set's always-reporters.
double pretest_tail(const Roles& arms, int kept);

/// The fewest of the trimmed arm's reporters that a reporter set may keep at level `beta`; one more
/// than their number when the pretest removes every reporter set.
int fewest_kept(const Roles& arms, double beta);

}  // namespace arate
