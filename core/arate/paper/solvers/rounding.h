#pragma once

// Every allowance for rounding that the solvers make. docs/proofs/rounding.md derives them, in
// these terms.

#include <algorithm>
#include <span>

#include "arate/stats/moments.h"

namespace arate::paper {

/// A stored outcome is within this of the true one, relative to the magnitudes that went into it.
constexpr double kOutcomeError = 3 * kEpsilon;

/// What a bound gives up, relative to the magnitudes in it, for the rounding of its last few steps.
constexpr double kBoundSlack = 1e-9;

/// The same in single precision, for up to 32 steps; and more than they can lose by underflow.
constexpr float kFloatSlack = 0x1p-18F;
constexpr float kFloatUnderflow = 1e-35F;

/// Two ways of summing one exact or asymptotic p-value agree to this, relatively. It is far below
/// one draw in the most that are allowed.
constexpr double kProbabilityError = 1e-8;

/// Thresholds are capped at this in bounds, which only loosens them and keeps products finite.
constexpr double kLargestNeed = 1e16;

/// Twice the most that adding `terms` numbers, each the result of a few operations, can err by in
/// any order, relative to the sum of their magnitudes.
inline double summation_error(double terms) {
  return 2 * (terms + 8) * kEpsilon;
}

/// The same in single precision, without the factor of two to spare.
inline double float_summation_error(double terms) {
  return 0x1p-23 * (terms + 16);
}

/// How far errors in the outcomes can move an assignment's |t|: by them, each arm's mean and its
/// standard error move by at most `base + per_t * |t|` standard errors of the difference.
struct Perturbation {
  double base = 0;
  double per_t = 0;

  /// That of an error of `share` of sqrt(a reporter set's sum of squared deviations) in each
  /// outcome.
  static Perturbation of_common_error(double share, int members);

  Perturbation operator+(Perturbation by) const { return {base + by.base, per_t + by.per_t}; }
  Perturbation operator*(double times) const { return {base * times, per_t * times}; }

  /// The least that the errors can make of a statistic. It never falls as the statistic rises.
  double least(double statistic) const;
};

/// Which statistics count as tied with the observed one: all that might equal it but for rounding.
struct TieRule {
  /// Of errors in proportion to each outcome's distance from the centre.
  Perturbation proportional;
  /// A further error of one size in every outcome, and the most that it can be as a share of
  /// sqrt(the sum of squared deviations) of a reporter set that the pretest keeps.
  double common_error = 0;
  double largest_share = 0;
  /// The most units in a reporter set.
  int members = 0;

  /// The least that a statistic may come to when in truth it equals `observed`, in a reporter set
  /// whose sum of squared deviations is at least `spread`. With a spread of 0 it serves for every
  /// set.
  double threshold(double observed, double spread = 0) const;
};

/// Units that share one outcome.
struct Level {
  double value = 0;
  int count = 0;
  /// Whether they rise with the shift of a range of nulls.
  bool moves = false;
};

/// The moments by compensated sums, whose error does not grow with the number of levels.
Moments careful_moments(std::span<const Level> levels);
/// The same when `below` counts the units before each value, and then all of them.
Moments careful_moments(std::span<const double> values, std::span<const int> below);

}  // namespace arate::paper
