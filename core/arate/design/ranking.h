#pragma once

#include <deque>
#include <functional>
#include <vector>

#include "arate/design/statistic.h"

namespace arate::design {

struct RankingRequest {
  std::vector<Hypothesis> hypotheses{};
  /// The numbers of the assignments to go through.
  int begin = 0;
  int end = 0;
  /// Whether to count for the test of reporting too.
  bool with_reporting = false;
  /// Given, all that is asked is which hypothesis is the first with a choice that this many reach.
  /// Counts are then only sure to lie on the right side of it, and later hypotheses' mean nothing.
  std::optional<int> enough{};
  /// Bounds are kept for the assignments with numbers below this; from a screen, roughly.
  int bounds_below = 0;
  /// Shown each batch, with how many of its lanes count.
  std::function<void(const Batch&, int)> observer{};
};

/// Where the real assignment stands among others, under one choice of directions.
struct Standing {
  /// The assignments whose bound reaches the observed margin, and those whose bound is infinite.
  /// When every assignment is ranked at once, a mixed choice's count is exact if it could be the
  /// largest; otherwise it may be too high.
  int reaching = 0;
  int unbounded = 0;
  double observed = 0;
  std::vector<double> bounds{};
};

/// Rankings among separate assignments add up.
struct Ranking {
  /// How many were gone through. If the work was stopped, the counts may include some others.
  int assignments = 0;
  /// For each hypothesis and choice.
  std::vector<std::vector<Standing>> standings{};
  /// For each group, the assignments under which it plainly had no third.
  std::vector<int> lacking_third{};
  /// Assignments under which the treated report no more, and no less, than they really did,
  /// relative to the controls.
  int reporting_no_more = 0;
  int reporting_no_less = 0;

  /// Whether some choice of a hypothesis has this many reaching.
  bool reached(std::size_t hypothesis, int enough) const;
};

/// Told the share of the work that is done. Returning false stops it.
using Pace = std::function<bool(double)>;

/// `plain` works out every bound in full. `screened` gives the same counts sooner, and `repeated`
/// also keeps the screen's sketches for later requests, which must then cover every assignment.
enum class Passes { plain, screened, repeated };

class Ranker {
 public:
  /// The layout and the assignments must outlive it.
  Ranker(const Layout& layout, const Assignments& assignments, Passes passes,
         bool with_defiers = false);

  const Layout& layout() const { return workshop_.reporters.layout(); }
  const Assignments& assignments() const { return assignments_; }
  /// The fewest reaching assignments that give a one-sided p-value above this.
  int enough_for(double level) const;
  /// How many hypotheses a request should hold at most, for speed and for memory.
  std::size_t at_once() const;

  Ranking rank(const RankingRequest& request, const Pace& go_on);

 private:
  class Pass;

  const Sketch& sketch_from(int first);

  const Assignments& assignments_;
  Workshop workshop_;
  Weights weights_;
  /// Removing defiers from a sketch needs its batch.
  bool keeps_batches_;
  std::size_t most_kept_ = 0;
  std::deque<Sketch> kept_;
  Sketch latest_;
};

}  // namespace arate::design
