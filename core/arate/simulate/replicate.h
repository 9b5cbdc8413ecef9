#pragma once

#include "arate/simulate/scenario.h"
#include "arate/verdict.h"

namespace arate {

/// What the tests decided over some replications. Tallies of separate ones add up.
struct Tally {
  int reps = 0;
  int rejections = 0;
  /// Neither counts as a rejection.
  int undecided = 0;
  int contradicted = 0;
  /// The t test among the reporters, and the Imbens-Manski interval for Lee's bounds. With the
  /// design test, both follow the design.
  int naive_rejections = 0;
  int lee_rejections = 0;
  /// With blocks, clusters, a baseline or groups: rejections by the design test when it is told of
  /// none.
  std::optional<int> ignoring_design{};

  Tally& operator+=(const Tally& other);
};

/// `skipped` saves the time of the other tests, whose counts then mean nothing.
enum class Rivals { run, skipped };

/// Simulates and tests one trial. The options' seed is the whole study's.
Tally replicate(const Scenario& scenario, const TestOptions& options, int replication,
                Rivals rivals = Rivals::run);

}  // namespace arate
