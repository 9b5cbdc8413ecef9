#pragma once

#include <optional>

#include "arate/paper/solvers/budget.h"
#include "arate/paper/solvers/draw_counter.h"
#include "arate/paper/solvers/search/drift.h"
#include "arate/paper/solvers/search/gain_memo.h"
#include "arate/paper/solvers/search/live_draws.h"
#include "arate/paper/solvers/search/lowest_sets.h"
#include "arate/paper/solvers/search/region.h"
#include "arate/paper/solvers/search/slice_screen.h"

namespace arate::paper {

/// Walks up through the sizes. From each draw's sums for the lowest set, it judges the draw in
/// constant time for all the sets with a sum in a range.
class SizeSweep {
 public:
  /// Starts at the size `kept`.
  SizeSweep(const DrawCounter& counter, Budget& budget, int kept);

  int kept() const { return lowest_.kept(); }
  /// Moves on to a size that is at least the present one.
  void grow_to(int kept) { lowest_.grow_to(kept); }

  /// The draws of `live` that might reach `threshold` for a reporter set whose sum is in the range.
  /// Empty when the budget was interrupted first.
  std::optional<LiveDraws> screen(const LiveDraws& live, SumRange sums, double threshold);

  /// The same for a region of this size, by the dearer and sharper chord bound. It must follow a
  /// call of the above that was not interrupted.
  LiveDraws screen(const LiveDraws& live, const Region& region) const;

  /// The same by tangents, when their gains at an earlier size can be used again; else `live`.
  LiveDraws recall(const LiveDraws& live, const Region& region);

 private:
  const DrawCounter& counter_;
  const Problem& problem_;
  Budget& budget_;
  LowestSets lowest_;
  DriftBounds drift_;
  SliceScreen slices_;
  // The sizes that those two have reached.
  int drift_kept_ = 0;
  int loaded_kept_ = -1;
  std::unique_ptr<GainMemo> memo_;
};

}  // namespace arate::paper
