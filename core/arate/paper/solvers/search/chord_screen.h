#pragma once

#include "arate/paper/solvers/draw_counter.h"
#include "arate/paper/solvers/search/bands.h"
#include "arate/paper/solvers/search/drift.h"
#include "arate/paper/solvers/search/live_draws.h"
#include "arate/paper/solvers/search/run_bound.h"
#include "arate/paper/solvers/search/toll.h"

namespace arate::paper {

/// Judges a draw over a region in constant time, from its sums for the lowest set of the size.
///
/// Lifting a huge candidate into a slot can add much to a draw's difference, but it adds as much to
/// its standard error, which a tangent does not see. So this bound puts chords under the square
/// root of the variance, one for each of four pieces of its range. What is left is a sum over the
/// gaps, and each gap takes the run of slots that suits the draw best.
class ChordScreen {
 public:
  /// `lowest` is the lowest set of the region's size, to which `drift` has grown.
  ChordScreen(const Problem& problem, const BitMatrix& slots, const DriftBounds& drift,
              const ReporterSet& lowest, const Region& region);

  /// Those of `signs` with which the draw might count for a reporter set of the region. `arms` are
  /// for the lowest set and neither is empty; `need` is positive.
  Signs possible_signs(int draw, const DrawnArms& arms, double need, Signs signs) const;

  /// The work of one call.
  double work() const { return 100 + 25.0 * (bands_.above.size() + bands_.below.size()); }

 private:
  struct Pieces;
  bool dismisses(int draw, const DrawnArms& arms, const Pieces& pieces, double sign,
                 const Toll& toll, double tolls) const;

  const Problem& problem_;
  const BitMatrix& slots_;
  const DriftBounds& drift_;
  std::array<RunBound::Drifts, 2> drifts_;
  Bands bands_;
  // Both measured from the lowest set.
  std::optional<Toll> toll_;
  Toll cap_;
};

}  // namespace arate::paper
