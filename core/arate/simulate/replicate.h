#pragma once

#include "arate/inference/test.h"
#include "arate/simulate/design.h"

namespace arate {

/// What three tests decided over some replications. Tallies of separate ones add up.
struct Tally {
  int reps = 0;
  int rejections = 0;
  /// Neither counts as a rejection.
  int undecided = 0;
  int contradicted = 0;
  /// Welch's t test among the reporters, and the Imbens-Manski interval for Lee's bounds.
  int naive_rejections = 0;
  int lee_rejections = 0;

  Tally& operator+=(const Tally& other);
};

/// Simulates and tests one trial. The options' seed is the whole study's.
Tally replicate(const Design& design, const TestOptions& options, int replication);

}  // namespace arate
