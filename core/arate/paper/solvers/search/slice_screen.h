#pragma once

#include <array>
#include <vector>

#include "arate/paper/solvers/search/live_draws.h"
#include "arate/paper/solvers/search/lowest_sets.h"
#include "arate/paper/solvers/search/slice.h"

namespace arate::paper {

/// Judges draws for a slice in constant time, four at once, by interval arithmetic on their sums.
/// Each arm's sum is that of the lowest set, plus its share of the rise, plus an excess.
class SliceScreen {
 public:
  SliceScreen(const DrawCounter& counter, const DriftBounds& drift)
      : counter_(counter), drift_(drift) {}

  /// Takes up a size, to which the drift bounds must have grown.
  void load(const LowestSets& lowest);

  /// The draws of `live` that might reach `threshold` for a set of the slice.
  LiveDraws screen(const LiveDraws& live, const Slice& slice, double threshold) const;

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

  Words possible_signs(int group, const Limits& limits) const;
  Words reaches_at_some_shift(int group, const Limits& limits, float sign, Floats difference,
                              Floats variance, Floats need) const;

  const DrawCounter& counter_;
  const DriftBounds& drift_;
  // Over the lowest set and the fixed arm.
  Sums total_;
  std::vector<Group> groups_;
  // Only for a range of nulls.
  std::vector<Response> responses_;
};

}  // namespace arate::paper
