#include "arate/simulate/design.h"

#include <fmt/format.h>

#include <cmath>

#include "arate/error.h"
#include "arate/stats/moments.h"
#include "arate/stats/random.h"

namespace arate {
namespace {

// Draws use the streams below 2^32 of their own seed.
constexpr std::uint64_t kDataStreams = std::uint64_t{1} << 32;
constexpr std::uint64_t kSeedStreams = std::uint64_t{2} << 32;

template <typename... Values>
void require(bool holds, fmt::format_string<Values...> message, Values&&... values) {
  if (!holds) throw InputError(fmt::format(message, std::forward<Values>(values)...));
}

}  // namespace

void validate(const Design& design) {
  require(design.units >= 2 && design.units <= 5'000'000,
          "The number of units must lie between 2 and 5,000,000, but it is {}.", design.units);
  require(design.treated >= 1 && design.treated < design.units,
          "The number treated must lie between 1 and {}, but it is {}.", design.units - 1,
          design.treated);
  require(design.always_share >= 0 && design.if_share >= 0 &&
              design.always_share + design.if_share <= 1 + 1e-9,
          "The shares of always-reporters and if-reporters must be at least 0 and add up to at "
          "most 1, but they are {} and {}.",
          design.always_share, design.if_share);
  require(std::abs(design.effect) <= 1e6 && std::abs(design.if_shift) <= 1e6,
          "The effect and the if-reporters' shift must lie within 1,000,000 of zero, but they are "
          "{} and {}.",
          design.effect, design.if_shift);
  require(design.spread >= 0 && design.spread <= 1e6,
          "The spread must lie between 0 and 1,000,000, but it is {}.", design.spread);
}

Trial simulate_trial(const Design& design, std::uint32_t seed, int replication) {
  validate(design);
  const auto whole = [&](double share) {
    return static_cast<int>(std::lround(share * design.units));
  };
  const int always = whole(design.always_share);
  const int reporting = std::min(design.units, always + whole(design.if_share));
  Random random(seed, kDataStreams + replication);
  std::vector<double> untreated(reporting);
  for (double& outcome : untreated) outcome = random.normal();
  // Spreading about the always-reporters' own mean leaves their average effect as designed.
  const double centre = moments_of(std::span(untreated).first(always)).mean();

  Trial trial{{design.treated, {}}, {design.units - design.treated, {}}};
  std::uint32_t left_to_treat = design.treated;
  for (int unit = 0; unit < reporting; ++unit) {
    if (random.below(design.units - unit) < left_to_treat) {
      --left_to_treat;
      trial.treated.outcomes.push_back(untreated[unit] +
                                       (design.spread - 1) * (untreated[unit] - centre) +
                                       design.effect + (unit < always ? 0 : design.if_shift));
    } else if (unit < always) {
      trial.control.outcomes.push_back(untreated[unit]);
    }
  }
  return trial;
}

std::uint32_t seed_for_draws(std::uint32_t seed, int replication) {
  return static_cast<std::uint32_t>(Random(seed, kSeedStreams + replication).bits());
}

}  // namespace arate
