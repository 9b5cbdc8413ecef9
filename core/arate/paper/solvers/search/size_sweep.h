#pragma once

#include <optional>

#include "arate/paper/solvers/budget.h"
#include "arate/paper/solvers/draw_counter.h"
#include "arate/paper/solvers/search/drift.h"
#include "arate/paper/solvers/search/live_draws.h"
#include "arate/paper/solvers/search/region.h"
#include "arate/paper/solvers/search/variance_floor.h"

namespace arate::paper {

/// Walks up through the sizes, keeping each draw's sums for the lowest set. From those it judges a
/// draw in constant time, for the lowest set itself or for all sets with a sum in a range.
class SizeSweep {
 public:
  /// Starts at the size `kept`.
  SizeSweep(const DrawCounter& counter, Budget& budget, int kept);

  int kept() const { return kept_; }
  /// Moves to the next size; there must be one.
  void grow();

  const ReporterSet& lowest_set() const { return lowest_; }
  double lowest_p_value() const;

  /// The draws of `live` that might reach `threshold` for a reporter set whose sum is in the range.
  /// Empty when the budget was interrupted first.
  std::optional<LiveDraws> screen(const LiveDraws& live, SumRange sums, double threshold);

  /// The same for a region of this size, by the dearer and sharper chord bound. It must follow a
  /// call of the above that was not interrupted.
  LiveDraws screen(const LiveDraws& live, const Region& region) const;

 private:
  template <typename PossibleSigns>
  LiveDraws filter(const LiveDraws& live, double threshold, PossibleSigns possible_signs) const;

  // What the reporter sets with a sum in some range may do, against the lowest set.
  struct Slice {
    double least_rise = 0;
    double least_squares_rise = 0;
    DriftBounds::Reach reach;
    LowTail tail{};
  };

  Slice slice(SumRange sums) const;
  Signs possible_signs(int draw, const DrawnArms& arms, const Slice& slice, double need) const;

  const DrawCounter& counter_;
  const Problem& problem_;
  Budget& budget_;
  int kept_;
  ReporterSet lowest_;
  Sums total_;
  std::vector<Sums> assigned_;
  DriftBounds drift_;
  int drift_kept_ = 0;
};

}  // namespace arate::paper
