#include "arate/design/inference.h"

#include <cmath>

#include "arate/design/checks.h"
#include "arate/design/laid_out.h"
#include "arate/design/large_sample.h"

namespace arate {
namespace {

std::vector<IntervalEnd> find_design_ends(const TrialDesign& design, const UnitOutcomes& outcomes,
                                          const std::vector<Side>& sides,
                                          const TestOptions& options, const Monitor& monitor) {
  Supervisor supervisor(options.time_limit, monitor);
  try {
    const design::Layout layout = design::checked_layout(design, outcomes, options, supervisor);
    const auto ranker = ranker_for_searches(layout, options);
    return find_ends(layout, ranker.get(), sides, options, supervisor);
  } catch (const design::Stopped&) {
    return design::open_ends(sides, *supervisor.interruption());
  }
}

}  // namespace

Plan plan_design_test(const TrialDesign& design, const UnitOutcomes& outcomes,
                      const TestOptions& options) {
  const design::Assignments assignments(design::check_trial(design, outcomes, options), options);
  return {SolverUsed::design, assignments.enumerated() ? 0 : assignments.size()};
}

DesignCounts count_design_share(const TrialDesign& design, const UnitOutcomes& outcomes,
                                const TestOptions& options, const DesignShare& share,
                                const Monitor& monitor) {
  Supervisor supervisor(options.time_limit, monitor);
  try {
    return count_share(design::checked_layout(design, outcomes, options, supervisor), options,
                       share, supervisor);
  } catch (const design::Stopped&) {
    return design::no_counts(design::groups_in(design), options, *supervisor.interruption());
  }
}

DesignResult combine_design_counts(const TrialDesign& design, const UnitOutcomes& outcomes,
                                   const TestOptions& options,
                                   const std::vector<DesignCounts>& counts) {
  return combine_counts(summary_of(design::checked_layout(design, outcomes, options), options),
                        options, counts);
}

DesignResult run_design_test(const TrialDesign& design, const UnitOutcomes& outcomes,
                             const TestOptions& options, const Monitor& monitor) {
  Supervisor supervisor(options.time_limit, monitor);
  // Its callers count on the estimates, so only the draws can be stopped.
  const design::Layout layout = design::checked_layout(design, outcomes, options);
  return combine_counts(summary_of(layout, options), options,
                        {count_share(layout, options, {}, supervisor)});
}

LargeSamplePart large_sample_part(const TrialDesign& design, const UnitOutcomes& outcomes,
                                  const TestOptions& options) {
  return large_sample_of(design::checked_layout(design, outcomes, options), options);
}

IntervalEnd find_design_interval_end(const TrialDesign& design, const UnitOutcomes& outcomes,
                                     Side side, const TestOptions& options,
                                     const Monitor& monitor) {
  return find_design_ends(design, outcomes, {side}, options, monitor)[0];
}

Interval find_design_interval(const TrialDesign& design, const UnitOutcomes& outcomes,
                              const TestOptions& options, const Monitor& monitor) {
  const std::vector<IntervalEnd> ends =
      find_design_ends(design, outcomes, {Side::lower, Side::upper}, options, monitor);
  return {ends[0], ends[1]};
}

}  // namespace arate
