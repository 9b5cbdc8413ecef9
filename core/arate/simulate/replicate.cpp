#include "arate/simulate/replicate.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "arate/design/inference.h"
#include "arate/paper/test.h"

namespace arate {
namespace {

Tally tally_of(Decision decision, const std::optional<NaiveDifference>& naive,
               const std::optional<LeeBounds>& lee, const TestOptions& options) {
  return {1,
          decision == Decision::reject,
          decision == Decision::undecided,
          decision == Decision::contradicted,
          naive && naive->welch && naive->welch->p_value <= options.alpha,
          lee && lee->interval && !lee->interval->holds(options.null_effect)};
}

bool lacks_reporters_in_a_group(const SimulatedTrial& units) {
  std::map<int, std::array<bool, 2>> reported;
  for (std::size_t unit = 0; unit < units.design.groups.size(); ++unit) {
    reported[units.design.groups[unit]][units.design.treated[unit]] |=
        !std::isnan(units.outcomes.values[unit]);
  }
  return std::any_of(reported.begin(), reported.end(),
                     [](const auto& group) { return !group.second[0] || !group.second[1]; });
}

Tally by_design_test(const Scenario& scenario, const SimulatedTrial& units,
                     const TestOptions& options, Rivals rivals) {
  Tally tally{1};
  const bool also_ignoring = scenario.needs_design_test() && rivals == Rivals::run;
  if (also_ignoring) tally.ignoring_design = 0;
  // A user would get an error, which is no rejection.
  const Trial plain = units.plain();
  if (plain.treated.outcomes.empty() || plain.control.outcomes.empty()) return tally;
  if (lacks_reporters_in_a_group(units)) return tally;
  const DesignResult result = run_design_test(units.design, units.outcomes, options);
  tally =
      tally_of(result.test.decision, result.large_sample.naive, result.large_sample.lee, options);
  if (also_ignoring) {
    const DesignResult ignoring = run_design_test(design_of(plain), outcomes_of(plain), options);
    tally.ignoring_design = ignoring.test.decision == Decision::reject ? 1 : 0;
  }
  return tally;
}

}  // namespace

Tally& Tally::operator+=(const Tally& other) {
  reps += other.reps;
  rejections += other.rejections;
  undecided += other.undecided;
  contradicted += other.contradicted;
  naive_rejections += other.naive_rejections;
  lee_rejections += other.lee_rejections;
  if (other.ignoring_design) ignoring_design = ignoring_design.value_or(0) + *other.ignoring_design;
  return *this;
}

Tally replicate(const Scenario& scenario, const TestOptions& options, int replication,
                Rivals rivals) {
  const SimulatedTrial units = simulate_units(scenario, options.seed, replication);
  TestOptions own = options;
  own.seed = seed_for_draws(options.seed, replication);
  if (scenario.needs_design_test() || options.needs_design_test()) {
    return by_design_test(scenario, units, own, rivals);
  }
  const Trial trial = units.plain();
  return tally_of(run_test(trial, own).decision,
                  naive_difference(trial, options.alpha, options.null_effect),
                  lee_bounds(trial, options.alpha), options);
}

}  // namespace arate
