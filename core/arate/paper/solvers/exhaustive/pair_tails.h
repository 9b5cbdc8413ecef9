#pragma once

#include "arate/monitor.h"
#include "arate/paper/solvers/rounding.h"
#include "arate/stats/hypergeometric.h"

namespace arate::paper {

/// The last step of an exact p-value: all units are placed but those of two levels, of which
/// `assigned` go to the first arm. Neither arm ends up empty.
struct LastPair {
  Moments first;
  Moments second;
  Level one;
  Level other;
  int assigned = 0;
};

/// The chance that t² reaches `need` > 0. As a function of how many units of one level are
/// assigned, difference² - need * variance is convex, so the chance is two hypergeometric tails.
/// With `rough`, it takes constant time and only the upper end is of use.
Bracket pair_tails(const LastPair& pair, double need, const HypergeometricTable& masses,
                   bool rough);

}  // namespace arate::paper
