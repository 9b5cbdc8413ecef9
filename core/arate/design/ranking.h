#pragma once

#include <deque>
#include <functional>
#include <memory>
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
  /// The layout must outlive it. The options choose the assignments.
  Ranker(const Layout& layout, const TestOptions& options, Passes passes);

  const Layout& layout() const { return workshop_.reporters.layout(); }
  const Assignments& assignments() const { return assignments_; }
  /// The fewest reaching assignments that give a one-sided p-value above this.
  int enough_for(double level) const;
  /// How many hypotheses a request should hold at most, for speed and for memory.
  std::size_t at_once(bool with_defiers) const;

  /// Notes how high each draw's bound can be under a hypothesis. Until the next survey, requests
  /// with `enough` at other nulls pass over the batches that are too low for the move to matter.
  void survey(const Hypothesis& hypothesis, const Pace& go_on);
  Ranking rank(const RankingRequest& request, const Pace& go_on);

 private:
  class Pass;

  /// Removing defiers from a sketch needs its batch, which is otherwise not kept.
  const Sketch& sketch_from(int first, bool with_batch);

  Assignments assignments_;
  Workshop workshop_;
  Weights weights_;
  /// How many batches there are, and of how many the sketches and the assignments can be kept.
  std::size_t batches_;
  std::size_t most_kept_ = 0;
  std::size_t most_with_batch_ = 0;
  std::deque<Sketch> kept_;
  Sketch latest_;
  std::optional<Origin> surveyed_;
  /// For each batch that was surveyed, no less than its bounds under any choice.
  std::vector<Lanes> ceilings_;
};

/// One that an interval and a breakdown can share. Null when the options leave out the exact part.
std::unique_ptr<Ranker> ranker_for_searches(const Layout& layout, const TestOptions& options);

/// What the options' verdict rests on, for one side.
inline Hypothesis hypothesis_of(const TestOptions& options, Alternative side) {
  return {options.null_effect, side, options.direction, true, options.defiers.value_or(0)};
}

/// The sides that the options test.
inline std::vector<Alternative> sides_of(const TestOptions& options) {
  if (options.alternative != Alternative::two_sided) return {options.alternative};
  return {Alternative::greater, Alternative::less};
}

/// Whether the reporting rates rule out the stated direction.
bool contradicted(Ranker& ranker, const TestOptions& options, Supervisor& supervisor);

/// Reports to the supervisor, which must outlive it, and stops when that says so.
inline Pace pace_of(Supervisor& supervisor, double done = 0, double share = 1) {
  return [&supervisor, done, share](double own) { return !supervisor.check({done + share * own}); };
}

}  // namespace arate::design
