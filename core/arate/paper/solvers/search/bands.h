#pragma once

#include <array>
#include <vector>

#include "arate/paper/solvers/search/region.h"
#include "arate/paper/solvers/search/variance_floor.h"

namespace arate::paper {

/// How the reporter sets of a region can differ from the lowest set of their size: for bands of
/// neighbouring gaps between candidates, how many slots cross each gap.
struct Bands {
  struct Band {
    /// The gaps' total length, and their lowest and highest midpoints.
    double length = 0;
    double low = 0;
    double high = 0;
    /// The shortest and the longest run of slots that crosses one of them.
    int shortest = 0;
    int longest = 0;
    /// For a band below the top slot, its stretch and the most that it can add to the sum.
    int stretch = 0;
    double rise = 0;
  };

  /// What one of the head's slots crosses in every reporter set of the region: the gaps' total
  /// length, and the sum of their lengths times their midpoints.
  struct Forced {
    double length = 0;
    double moment = 0;
  };

  Bands(const Problem& problem, const DriftBounds& drift, const ReporterSet& lowest,
        const Region& region);

  int kept = 0;
  /// The number of slots in the head, and what each must cross, from the top slot down.
  int head = 0;
  std::array<Forced, DriftBounds::kHead> forced{};
  /// The gaps above the lowest set's top slot, in descending order; their runs end at that slot.
  std::vector<Band> above;
  /// The gaps below it that can be crossed, by stretch.
  std::vector<Band> below;
  /// The most that a reporter set of the region adds to the sum, and the same without its range of
  /// sums.
  double rise = 0;
  double span = 0;
  /// The highest value that a slot reaches; the tail has the lowest that one leaves.
  double top = 0;
  LowTail tail;
};

}  // namespace arate::paper
