#include "arate/design/inference.h"

#include "arate/design/parts.h"

namespace arate {

Plan plan_design_test(const TrialDesign& design, const UnitOutcomes& outcomes,
                      const TestOptions& options) {
  const design::Assignments assignments(design::checked_layout(design, outcomes, options).blocks,
                                        options);
  return {SolverUsed::design, assignments.enumerated() ? 0 : assignments.size()};
}

DesignCounts count_design_share(const TrialDesign& design, const UnitOutcomes& outcomes,
                                const TestOptions& options, const DesignShare& share,
                                const Monitor& monitor) {
  Supervisor supervisor(options.time_limit, monitor);
  return count_share(design::checked_layout(design, outcomes, options), options, share, supervisor);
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
  const design::Layout layout = design::checked_layout(design, outcomes, options);
  return combine_counts(summary_of(layout, options), options,
                        {count_share(layout, options, {}, supervisor)});
}

LargeSamplePart large_sample_part(const TrialDesign& design, const UnitOutcomes& outcomes,
                                  const TestOptions& options) {
  return large_sample_of(design::checked_layout(design, outcomes, options), options);
}

}  // namespace arate
