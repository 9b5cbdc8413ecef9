#pragma once

#include "arate/design/inference.h"
#include "arate/design/ranking.h"

// The design test on a trial that is laid out already.
namespace arate::design {

/// All that the result needs of the trial, besides the counts.
struct Summary {
  std::vector<Block> blocks{};
  int clusters = 0;
  int groups = 1;
  int reporters = 0;
  int control_reporters = 0;
  double reporting_difference = 0;
  LargeSamplePart large_sample{};
};
Summary summary_of(const Layout& layout, const TestOptions& options);

/// `observer` is as in RankingRequest. With `rough_margins` they may come from the screen, which is
/// near enough for a histogram.
DesignCounts count_share(const Layout& layout, const TestOptions& options, const DesignShare& share,
                         Supervisor& supervisor, bool rough_margins = false,
                         const std::function<void(const Batch&, int)>& observer = {});

/// What a share shows that was stopped before its first assignment.
DesignCounts no_counts(int groups, const TestOptions& options, Ending ending);

DesignResult combine_counts(const Summary& summary, const TestOptions& options,
                            const std::vector<DesignCounts>& counts);

/// The ends on these sides. `ranker` is from `ranker_for_searches`. Progress runs up to `share`.
std::vector<IntervalEnd> find_ends(const Layout& layout, Ranker* ranker,
                                   const std::vector<Side>& sides, const TestOptions& options,
                                   Supervisor& supervisor, double share = 1);

/// Those of a search that was stopped before it began.
std::vector<IntervalEnd> open_ends(const std::vector<Side>& sides, Ending ending);

}  // namespace arate::design
