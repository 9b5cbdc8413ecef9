#pragma once

#include "arate/design/inference.h"
#include "arate/methods/component.h"

namespace arate {

/// The design test, with a job for each share of the assignments.
class DesignMethod : public Component {
 public:
  std::vector<Stage> plan(const Comparison& comparison) const override;
  Part run(const Comparison& comparison, const Task& task) const override;
  JobStatus status(const Job& job, const Progress& progress) const override;
  void assemble(const Parts& parts, OutcomeResult& outcome) const override;

  static std::vector<IntervalEnd> find_ends(const Comparison& comparison, const Task& task);

 private:
  static TestFacts facts_of(const DesignResult& design, const OutcomeResult& outcome);
  static std::vector<Advice> advice_on(const DesignResult& design, const OutcomeResult& outcome);
  static Json plot_of(const MarginDistribution& margins);
};

}  // namespace arate
