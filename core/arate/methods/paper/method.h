#pragma once

#include "arate/methods/component.h"
#include "arate/paper/reporter_set.h"

namespace arate {

/// Chang and Yu's test, with a job for each direction.
class PaperMethod : public Component {
 public:
  std::vector<Stage> plan(const Comparison& comparison) const override;
  Part run(const Comparison& comparison, const Task& task) const override;
  JobStatus status(const Job& job, const Progress& progress) const override;
  void assemble(const Parts& parts, OutcomeResult& outcome) const override;

  static void check_interval(const Comparison& comparison);
  static std::vector<IntervalEnd> find_ends(const Comparison& comparison, const Task& task);

 private:
  static TestFacts facts_of(const OutcomeResult& outcome);
  /// `distribution` is the statistic's at the witness.
  static Json plots_of(const Trial& trial, const DirectionResult& test,
                       const NullDistribution& distribution);
};

}  // namespace arate
