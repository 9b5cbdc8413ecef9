#pragma once

#include "arate/methods/interval_method.h"

namespace arate {

/// The breakdown, the bounds at each share of defiers, and the bounds for everyone.
class SensitivityMethod : public Component {
 public:
  std::vector<Stage> jobs_for(const Comparison& comparison) const override;
  Part run(const Comparison& comparison, const Task& task) const override;
  Part not_begun(const Job& job, Ending cause) const override;
  JobStatus status(const Job& job, const Progress& progress) const override;
  void assemble(const Comparison& comparison, const Parts& parts, OutcomeResult& outcome,
                Json& plots) const override;
};

/// The design test's interval and then the above, in one job, so that they share one layout and one
/// sketch of the draws. Among several comparisons the other workers have enough to do.
class IntervalAndSensitivity : public SensitivityMethod {
 public:
  explicit IntervalAndSensitivity(const IntervalMethod& interval) : interval_(interval) {}

  std::vector<Stage> jobs_for(const Comparison& comparison) const override;
  Part run(const Comparison& comparison, const Task& task) const override;
  Part not_begun(const Job& job, Ending cause) const override;
  JobStatus status(const Job& job, const Progress& progress) const override;
  void assemble(const Comparison& comparison, const Parts& parts, OutcomeResult& outcome,
                Json& plots) const override;

 private:
  const IntervalMethod& interval_;
};

}  // namespace arate
