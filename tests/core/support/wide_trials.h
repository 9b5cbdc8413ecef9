#pragma once

// Seeded, simulated trials that are hard on the arithmetic. Outcomes are whole numbers of a unit,
// so that the truth can be computed exactly.

#include <cmath>
#include <cstdint>
#include <vector>

#include "arate/options.h"
#include "arate/stats/random.h"
#include "arate/trial.h"

namespace simulated {

enum class Kind { far_decimals, far_fractions, outliers, arm_of_two, long_tail, many_zeros };
constexpr int kKinds = 6;

struct WholeArm {
  int size = 0;
  std::vector<std::int64_t> outcomes;
};

struct WideTrial {
  Kind kind;
  WholeArm treated;
  WholeArm control;
  std::int64_t null = 0;
  /// An outcome is its whole number over this.
  double per_unit = 1;
  arate::TestOptions options{};

  /// As it would be read from a file: each outcome is the nearest double.
  arate::Trial trial() const {
    const auto read = [&](const WholeArm& arm) {
      arate::Arm made{arm.size, {}};
      for (const std::int64_t outcome : arm.outcomes) made.outcomes.push_back(outcome / per_unit);
      return made;
    };
    return {read(treated), read(control)};
  }
};

inline WideTrial wide_trial(arate::Random& random) {
  const auto one_of = [&](std::vector<double> values) {
    return values[random.below(values.size())];
  };
  const auto power_of_ten = [&](int least, int most) {
    return std::llround(std::pow(10.0, least + random.below(most - least + 1)));
  };
  WideTrial made{static_cast<Kind>(random.below(kKinds)), {}, {}, 0, 1, {}};
  const Kind kind = made.kind;
  const bool far = kind == Kind::far_decimals || kind == Kind::far_fractions;
  made.per_unit = kind == Kind::far_fractions ? one_of({3, 7}) : one_of({1, 10, 100});
  const std::int64_t origin =
      (far ? power_of_ten(4, kind == Kind::far_decimals ? 14 : 9) : 0) * (random.below(4) ? 1 : -1);
  const std::int64_t outlier = far ? power_of_ten(3, 7) : power_of_ten(6, 12);
  const int values = 2 + static_cast<int>(random.below(4));
  const int effect = static_cast<int>(random.below(5)) - 1;

  const auto outcome = [&](bool treated) -> std::int64_t {
    const int lift = treated ? effect : 0;
    if (kind == Kind::long_tail) return std::llround(20 * std::exp(2 * random.normal() + lift));
    if (kind == Kind::many_zeros) {
      return static_cast<int>(random.below(10)) < 7 - lift
                 ? 0
                 : std::llround(std::exp(random.normal()));
    }
    const std::int64_t step = static_cast<int>(random.below(values)) + lift;
    if (kind == Kind::arm_of_two) return step * step;
    const bool outlies = random.below(kind == Kind::outliers ? 6 : 12) == 0;
    return origin + step + (outlies ? outlier * (random.below(4) ? 1 : -1) : 0);
  };
  const auto arm = [&](bool treated, int size) {
    WholeArm filled{size, {}};
    const double missing = random.below(2) == 0 ? 0 : 0.3 * random.uniform();
    for (int unit = 0; unit < size; ++unit) {
      if (random.uniform() > missing) filled.outcomes.push_back(outcome(treated));
    }
    return filled;
  };
  const auto size = [&](int most) { return 2 + static_cast<int>(random.below(most - 1)); };
  // Under `raises` the treated are trimmed. Few values keep the brute force quick in a large arm.
  const bool few = kind == Kind::arm_of_two || kind == Kind::many_zeros;
  const bool treated_few = kind == Kind::arm_of_two && random.below(4) != 0;
  made.treated = arm(true, treated_few ? size(3) : size(few ? 14 : 6));
  made.control =
      arm(false, treated_few ? size(40) : size(kind == Kind::arm_of_two ? 3 : (few ? 14 : 7)));

  made.null = std::llround(one_of({0, 0, 0, 1, -1, 2}));
  made.options.statistic = static_cast<arate::Statistic>(random.below(3));
  made.options.direction = arate::Direction::raises;
  made.options.alpha = 0.25;
  made.options.beta = one_of({0, 0.005, 0.04, 0.2});
  made.options.seed = random.below(1000);
  made.options.null_effect = made.null / made.per_unit;
  return made;
}

}  // namespace simulated
