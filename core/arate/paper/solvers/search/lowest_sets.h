#pragma once

#include <span>
#include <vector>

#include "arate/paper/solvers/budget.h"
#include "arate/paper/solvers/draw_counter.h"

namespace arate::paper {

/// Walks up through the lowest reporter set of each size, keeping every draw's sums for it.
class LowestSets {
 public:
  /// Starts at the size `kept`.
  LowestSets(const DrawCounter& counter, int kept, Budget& budget);

  /// Moves on to a size that is at least the present one.
  void grow_to(int kept);

  int kept() const { return set_.back(); }
  const ReporterSet& set() const { return set_; }
  /// The sums over all its slots, and for each draw over those that it assigns.
  const Sums& total() const { return total_; }
  std::span<const Sums> assigned() const { return assigned_; }
  /// It holds until the next size.
  DrawCounter::View view() const { return {counter_, set_, total_}; }

  double p_value(Budget& budget) const;

 private:
  const DrawCounter& counter_;
  ReporterSet set_;
  Sums total_;
  std::vector<Sums> assigned_;
};

}  // namespace arate::paper
