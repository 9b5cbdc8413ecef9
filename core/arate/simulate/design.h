#pragma once

#include <cstdint>

#include "arate/trial.h"

namespace arate {

/// A simulated trial. The defaults are Chang and Yu's design with an effect of 1.
struct Design {
  int units = 100;
  int treated = 50;
  /// Shares of always-reporters and of if-reporters, who report only when treated. They are rounded
  /// to whole units, and the rest never report.
  double always_share = 0.9;
  double if_share = 0.05;
  /// The average effect on each trial's own always-reporters, exactly.
  double effect = 1;
  /// How much higher the if-reporters' outcomes are. Untreated outcomes are standard normal.
  double if_shift = 0;
  /// The standard deviation of treated outcomes. At 1, the effect is the same for every unit.
  double spread = 1;
};

/// Throws InputError for a design that cannot be simulated.
void validate(const Design& design);

/// The data depend only on the design, the seed and the replication's number.
Trial simulate_trial(const Design& design, std::uint32_t seed, int replication);

/// The seed of that replication's random draws, unrelated to its data.
std::uint32_t seed_for_draws(std::uint32_t seed, int replication);

}  // namespace arate
