#pragma once

#include <vector>

#include "arate/paper/solvers/problem.h"

namespace arate {

/// Limits on the sum of a table's kept outcomes.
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

/// The tables of one size that lie, slot by slot, between a lowest and a highest table. A table
/// with lower values keeps more units below each level, so `highest` <= `lowest` entry by entry.
class TableBox {
 public:
  /// Every table that keeps `kept` candidates.
  TableBox(const SortedOutcomes& candidates, int kept);

  const Table& lowest() const { return lowest_; }
  const Table& highest() const { return highest_; }
  int kept() const { return lowest_.back(); }
  bool single() const { return lowest_ == highest_; }
  /// How many slots may cross the boundary.
  int width(int boundary) const { return lowest_[boundary] - highest_[boundary]; }

  /// Keeps the named side of each cut. Returns false when no table is left.
  bool apply(const std::vector<Cut>& cuts);
  /// Drops tables that cannot have their sum in the range. Returns false when no table is left.
  bool restrict(SumRange sums);

  /// A cut with tables on both sides: it halves the range of a slot in the middle of those that
  /// can move most. The box must not be single.
  Cut halving_cut() const;

  /// Steps through the box's tables, starting from highest(). Returns false after the last.
  bool advance(Table& table) const;

 private:
  bool propagate();

  const SortedOutcomes* candidates_;
  Table lowest_;
  Table highest_;
};

/// The number of tables of each size from `fewest_kept` up; empty when there are over 1e12 in all.
std::vector<double> count_tables(const SortedOutcomes& candidates, int fewest_kept);

}  // namespace arate
