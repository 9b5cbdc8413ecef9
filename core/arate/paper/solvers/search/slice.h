#pragma once

#include "arate/paper/solvers/search/variance_floor.h"
#include "arate/paper/solvers/set_box.h"

namespace arate::paper {

/// What the reporter sets of one size with a sum in some range may do, against the lowest set.
struct Slice {
  /// `total` are the sums over the lowest set's slots.
  Slice(const Problem& problem, const Sums& total, SumRange sums);

  double least_rise = 0;
  double least_squares_rise = 0;
  DriftBounds::Reach reach{};
  LowTail tail{};
};

}  // namespace arate::paper
