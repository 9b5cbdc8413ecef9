#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "arate/paper/solvers/search/excess_bounds.h"
#include "arate/paper/solvers/search/node.h"
#include "arate/paper/solvers/solver.h"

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

/// Walks up through the sizes, and judges draws for all the sets with a sum in a range: a *slice*.
/// That takes constant time for four draws at once, by interval arithmetic on their sums. Each
/// arm's sum is that of the lowest set, plus its share of the rise, plus an excess.
class Sweep {
 public:
  /// Starts at the size `kept`.
  Sweep(const DrawCounter& counter, Budget& budget, int kept)
      : counter_(counter),
        budget_(budget),
        lowest_(counter, kept, budget),
        excess_(counter.problem(), counter.draws()) {}

  int kept() const { return lowest_.kept(); }
  /// Moves on to a size that is at least the present one.
  void grow_to(int kept) { lowest_.grow_to(kept); }

  /// The draws of `live` that might reach `threshold` for a reporter set whose sum is in the range.
  /// Empty when the budget was interrupted first.
  std::optional<LiveDraws> screen(const LiveDraws& live, SumRange sums, double threshold);

  const LowestSets& lowest() const { return lowest_; }
  /// They are for the present size once a screen of it has finished.
  const ExcessBounds& excess_bounds() const { return excess_; }

 private:
  // One arm of four draws, at the lowest set. An empty arm has the weight 0.
  struct Arm {
    Floats weight, sum, squares;
  };
  // For four draws, the trimmed arm first.
  struct Group {
    std::array<Arm, 2> arms;
    Floats balance_term;
  };
  // A ShiftResponse for four draws, erring toward a larger statistic but for the slope.
  struct Response {
    Floats slope, covariance, curvature;
  };
  struct Limits;

  // Takes up the present size.
  void load();
  Words possible_signs(int group, const Limits& limits) const;
  Words reaches_at_some_shift(int group, const Limits& limits, float sign, Floats difference,
                              Floats variance, Floats need) const;

  const DrawCounter& counter_;
  Budget& budget_;
  LowestSets lowest_;
  ExcessBounds excess_;
  // The sizes that the excess bounds and the groups have reached.
  int excess_kept_ = 0;
  int loaded_kept_ = -1;
  // Over the lowest set and the fixed arm.
  Sums total_;
  std::vector<Group> groups_;
  // Only for a range of nulls.
  std::vector<Response> responses_;
};

}  // namespace arate::paper
