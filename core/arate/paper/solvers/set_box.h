#pragma once

#include <vector>

#include "arate/paper/solvers/problem.h"

namespace arate::paper {

/// Limits on the sum of a reporter set's kept outcomes.
struct SumRange {
  double from = -kInfinity;
  double to = kInfinity;
};

/// One side of a branching: at most, or more than, `count` units are kept below `boundary`.
struct Cut {
  int boundary = 0;
  int count = 0;
  bool at_most = true;

  Cut opposite() const { return {boundary, count, !at_most}; }
};

/// The reporter sets of one size that lie, slot by slot, between a lowest and a highest set. A set
/// with lower values keeps more units below each level, so `highest` <= `lowest` entry by entry.
class SetBox {
 public:
  /// Every reporter set that keeps `kept` candidates.
  SetBox(const SortedOutcomes& candidates, int kept);

  const ReporterSet& lowest() const { return lowest_; }
  const ReporterSet& highest() const { return highest_; }
  int kept() const { return lowest_.back(); }
  bool single() const { return lowest_ == highest_; }
  /// How many slots may cross the boundary.
  int width(int boundary) const { return lowest_[boundary] - highest_[boundary]; }

  /// Keeps the named side of each cut. Returns false when no reporter set is left.
  bool apply(const std::vector<Cut>& cuts);
  /// Drops reporter sets that cannot have their sum in the range. Returns false when no set is
  /// left.
  bool restrict(SumRange sums);

  /// A cut with reporter sets on both sides: it halves the range of a slot in the middle of those
  /// that can move most. The box must not be single.
  Cut halving_cut() const;

  /// Steps through the box's reporter sets, starting from highest(). Returns false after the last.
  bool advance(ReporterSet& set) const;

 private:
  bool propagate();

  const SortedOutcomes* candidates_;
  ReporterSet lowest_;
  ReporterSet highest_;
};

/// The number of reporter sets of each size from `fewest_kept` up; empty when there are over 1e12
/// in all.
std::vector<double> count_sets(const SortedOutcomes& candidates, int fewest_kept);

}  // namespace arate::paper
