#pragma once

#include "arate/design/inference.h"
#include "arate/methods/component.h"

namespace arate {

/// The design test, with a job for each share of the assignments.
class DesignMethod : public TestComponent {
 public:
  std::vector<Stage> jobs_for(const Comparison& comparison) const override;
  Part run(const Comparison& comparison, const Task& task) const override;
  JobStatus status(const Job& job, const Progress& progress) const override;
  void assemble(const Comparison& comparison, const Parts& parts, OutcomeResult& outcome,
                Json& plots) const override;
  TestFacts facts_of(const OutcomeResult& outcome, const std::string& release) const override;

  static std::vector<IntervalEnd> find_ends(const Comparison& comparison, const Task& task);

 private:
  static std::vector<Advice> advice_on(const DesignResult& design, const Trial& trial,
                                       const OutcomeResult& outcome);
  static Json plot_of(const MarginDistribution& margins);
};

}  // namespace arate
