#pragma once

// Seeded, simulated trials that are hard on a solver.

#include <cmath>

#include "arate/options.h"
#include "arate/stats/random.h"
#include "arate/trial.h"

namespace simulated {

enum class Distribution { normal, binary, levels, skewed, outlier, constant_arm, separated };
constexpr int kDistributions = 7;

/// Outcomes are multiples of 1/1024, so that adding a round null is free of rounding.
inline double outcome(arate::Random& random, Distribution distribution, double effect,
                      bool treated) {
  double value = random.normal() + (treated ? effect : 0);
  if (distribution == Distribution::binary) return value > effect / 2 ? 1 : 0;
  if (distribution == Distribution::levels) return std::round(value);
  if (distribution == Distribution::constant_arm && treated == (effect > 2)) return 1;
  if (distribution == Distribution::skewed) value = std::exp(value);
  if (distribution == Distribution::outlier && random.below(5) == 0) {
    value = std::ldexp(random.normal(), static_cast<int>(random.below(30)));
  }
  if (distribution == Distribution::separated && treated) value += 4096;
  return std::round(value * 1024) / 1024;
}

/// Arms of 1 to `largest_arm` units each, so that some are lopsided.
inline arate::Trial trial(arate::Random& random, int largest_arm) {
  const auto distribution = static_cast<Distribution>(random.below(kDistributions));
  const double effect = (random.below(4) == 0 ? -4 : 4) * random.uniform();
  const auto arm = [&](bool treated) {
    arate::Arm made;
    made.size =
        1 + static_cast<int>(std::max(random.below(largest_arm), random.below(largest_arm)));
    const double missing = random.below(3) == 0 ? 0 : 0.5 * random.uniform();
    for (int unit = 0; unit < made.size; ++unit) {
      if (random.uniform() > missing)
        made.outcomes.push_back(outcome(random, distribution, effect, treated));
    }
    return made;
  };
  return {arm(true), arm(false)};
}

inline arate::TestOptions options(arate::Random& random) {
  arate::TestOptions made;
  made.statistic = static_cast<arate::Statistic>(random.below(3));
  made.direction = static_cast<arate::Direction>(random.below(3));
  made.alpha = 0.25;
  made.beta = std::vector{0.0, 0.005, 0.04, 0.2}[random.below(4)];
  made.null_effect = std::vector{0.0, 0.0, 1.0, -0.5}[random.below(4)];
  made.seed = random.below(1000);
  return made;
}

/// Normal outcomes; `treated_reported` and `control_reported` of the units report.
inline arate::Trial normal_trial(arate::Random& random, int treated, int treated_reported,
                                 int control, int control_reported, double effect) {
  arate::Trial made{{treated, {}}, {control, {}}};
  for (int i = 0; i < treated_reported; ++i)
    made.treated.outcomes.push_back(random.normal() + effect);
  for (int i = 0; i < control_reported; ++i) made.control.outcomes.push_back(random.normal());
  return made;
}

}  // namespace simulated
