#pragma once

#include "arate/methods/component.h"
#include "arate/paper/reporter_set.h"

namespace arate {

/// Chang and Yu's test, with a job for each direction.
class PaperMethod : public TestComponent {
 public:
  std::vector<Stage> jobs_for(const Comparison& comparison) const override;
  Part run(const Comparison& comparison, const Task& task) const override;
  Part not_begun(const Job& job, Ending cause) const override;
  JobStatus status(const Job& job, const Progress& progress) const override;
  void assemble(const Comparison& comparison, const Parts& parts, OutcomeResult& outcome,
                Json& plots) const override;
  TestFacts facts_of(const OutcomeResult& outcome, const std::string& release) const override;

  static void check_interval(const Comparison& comparison);
  static std::vector<IntervalEnd> find_ends(const Comparison& comparison, const Task& task);

 private:
  /// `distribution` is the statistic's at the witness.
  static Json plots_of(const Trial& trial, const DirectionResult& test,
                       const NullDistribution& distribution);
};

}  // namespace arate
