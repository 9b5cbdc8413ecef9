#pragma once

#include "arate/design/inference.h"
#include "arate/design/large_sample.h"
#include "arate/design/ranking.h"
#include "arate/supervisor.h"

// The design test on a trial that is laid out already, so that a job need do that only once.
namespace arate::design {

/// Checks the options and the trial.
Layout checked_layout(const TrialDesign& design, const UnitOutcomes& outcomes,
                      const TestOptions& options);

/// The bounds with their errors and their interval.
LeeBounds with_interval(const BoundEstimates& bounds, const TestOptions& options);
/// The estimate with its t test and its interval.
NaiveDifference with_t_test(const Estimate& estimate, const TestOptions& options);
LargeSamplePart large_sample_of(const Layout& layout, const TestOptions& options);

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

DesignResult combine_counts(const Summary& summary, const TestOptions& options,
                            const std::vector<DesignCounts>& counts);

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
