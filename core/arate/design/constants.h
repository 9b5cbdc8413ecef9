#pragma once

#include <array>

// The design test's constants, which the formula for its power shares. They affect only power;
// docs/proofs/design-test.md says where each enters.
namespace arate::design {

/// f: the least share of its unadjusted weight that a unit keeps, once anything is adjusted for.
constexpr double kAdjustedFloor = 0.7;

/// t is this many roots of a variance, which mixes the units' with the clusters'.
constexpr double kNoiseMultiple = 1.8;
constexpr double kNoiseFromUnits = 0.9;
constexpr double kNoiseFromClusters = 0.1;

/// The shares of the baseline that the exact part takes from the outcomes, in turn.
constexpr std::array kSlopes{0.0, 1.0 / 3, 2.0 / 3, 1.0};

}  // namespace arate::design
