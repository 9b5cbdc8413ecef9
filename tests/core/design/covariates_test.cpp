#include <doctest/doctest.h>

#include <cmath>
#include <utility>

#include "arate/design/checks.h"
#include "arate/design/laid_out.h"
#include "arate/error.h"
#include "arate/sensitivity/analyses.h"
#include "arate/sensitivity/dropout_counter.h"
#include "arate/simulate/scenario.h"
#include "arate/stats/random.h"

namespace arate::design {
namespace {

SimulatedTrial trial_with_covariates(int units, int covariates) {
  SimulatedTrial trial = simulate_units(
      {.units = units, .treated = units / 2, .always_share = 0.7, .effect = 1}, 1, 1);
  Random random(1);
  trial.design.covariates.assign(covariates, std::vector<double>(units));
  for (std::vector<double>& column : trial.design.covariates) {
    for (double& value : column) value = random.uniform();
  }
  return trial;
}

TEST_CASE("each step asks whether to go on as often as its arithmetic calls for") {
  constexpr int kUnits = 600;
  constexpr int kColumns = 40;
  const SimulatedTrial trial = trial_with_covariates(kUnits, kColumns);
  int calls = 0;
  const Layout layout =
      lay_out(trial.design, trial.outcomes, WorkMeter([&] { return ++calls > 0; }, kUnits));
  calls = 0;
  const CovariateBasis basis(trial.design.covariates, layout.shares, std::vector<int>(kUnits),
                             layout.meter);
  // For each column in centring, weighting and decomposing, and for each unit in solving.
  CHECK(std::exchange(calls, 0) > 3 * kColumns + kUnits);
  const Ranker ranker(layout, {}, Passes::screened);
  CHECK(std::exchange(calls, 0) > 2 * kColumns);
  large_sample_of(layout, {.defiers = 0.1});
  CHECK(std::exchange(calls, 0) > 40);
  std::vector<Trait> traits;
  std::vector<std::vector<double>> covariates;
  for (const std::vector<double>& column : trial.design.covariates) {
    traits.push_back({column});
    covariates.push_back(layout.reordered(column));
  }
  calls = 0;
  const DropoutCounter counter(layout, traits, traits, {});
  CHECK(std::exchange(calls, 0) > 3 * kColumns);
  // Newton's method takes at least three steps, each over all the units.
  REQUIRE(weighted_difference(layout, covariates, {}).difference);
  CHECK(calls > 3 * kUnits);
}

TEST_CASE("work that is cancelled before the covariates are fitted claims nothing") {
  const SimulatedTrial trial = trial_with_covariates(3000, 150);
  const auto& [design, outcomes] = trial;
  const Monitor cancel = [](const Progress&) { return false; };
  const DesignCounts counts = count_design_share(design, outcomes, {}, {}, cancel);
  CHECK(combine_design_counts(design, outcomes, {}, {counts}).test.decision == Decision::undecided);
  const Interval interval = find_design_interval(design, outcomes, {}, cancel);
  CHECK((interval.lower.value == -HUGE_VAL && interval.upper.value == HUGE_VAL));
  CHECK((interval.lower.ending == Ending::cancelled && !interval.lower.inside));
}

TEST_CASE("the functions that return estimates still find them when they are cancelled") {
  const SimulatedTrial trial = trial_with_covariates(3000, 150);
  const Monitor cancel = [](const Progress&) { return false; };
  const DesignResult result = run_design_test(trial.design, trial.outcomes, {}, cancel);
  CHECK((result.test.decision != Decision::reject && result.test.ending == Ending::cancelled));
  CHECK((result.large_sample.lee && result.large_sample.naive));
  const Sensitivity found = analyse_sensitivity(trial.design, trial.outcomes, {}, {}, cancel);
  CHECK((!found.breakdown && std::isfinite(found.extremes.lee.bounds.upper)));
}

TEST_CASE("the quick check refuses just the trials that cannot be laid out, and lays out few") {
  for (int round = 0; round < 24; ++round) {
    CAPTURE(round);
    SimulatedTrial trial = trial_with_covariates(240, 3);
    TrialDesign& design = trial.design;
    std::array<int, 2> seen{};
    for (int unit = 0; unit < 240; ++unit) {
      const bool treated = design.treated[unit];
      const int place = seen[treated]++;
      // One lottery, pairs, or blocks that treat a third and two thirds.
      if (round % 3 > 0)
        design.blocks.push_back(round % 3 == 1 ? place : place < (treated ? 40 : 80));
      const double chance = round % 3 < 2 ? 0.5 : design.blocks[unit] ? 1.0 / 3 : 2.0 / 3;
      const double contrast = treated ? 1 / chance : -1 / (1 - chance);
      // The covariates tell the arm of nobody, of all but the last unit, of all, or by their
      // blanks.
      double& value = design.covariates[0][unit];
      if (round % 4 == 2 || (round % 4 == 1 && unit < 239))
        value = contrast + design.covariates[1][unit];
      if (round % 4 == 3 && treated) value = NAN;
      if (round >= 12) design.weights.push_back(1 + place % 3);
    }
    const auto accepts = [](auto check) {
      try {
        check();
        return true;
      } catch (const InputError&) {
        return false;
      }
    };
    const bool can = accepts([&] { lay_out(design, trial.outcomes); });
    CHECK(accepts([&] { check_trial(design, trial.outcomes, {}); }) == can);
    if (round % 4 < 2) CHECK(can);
    if (round % 4 == 2 && round < 12) CHECK_FALSE(can);
    if (round % 4 < 2)
      CHECK(CheckedDesign(design, trial.outcomes).surely_varies(trial.outcomes, {}) ==
            (round % 4 == 0));
  }
}

}  // namespace
}  // namespace arate::design
