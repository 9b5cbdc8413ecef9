#pragma once

#include "arate/methods/component.h"

namespace arate {

/// A test's confidence interval, widened where events are rare.
class IntervalMethod : public Component {
 public:
  /// Throws InputError if the interval cannot be found. May be null.
  using Check = void (*)(const Comparison& comparison);
  /// Of two jobs, the first gives the lower end and the second the upper. A single one gives both.
  using FindEnds = std::vector<IntervalEnd> (*)(const Comparison& comparison, const Task& task);
  IntervalMethod(Check check, FindEnds find_ends, int jobs)
      : check_(check), find_ends_(find_ends), jobs_(jobs) {}

  std::vector<Stage> jobs_for(const Comparison& comparison) const override;
  Part run(const Comparison& comparison, const Task& task) const override;
  Part not_begun(const Job& job, Ending cause) const override;
  JobStatus status(const Job& job, const Progress& progress) const override;
  void assemble(const Comparison& comparison, const Parts& parts, OutcomeResult& outcome,
                Json& plots) const override;

 private:
  Check check_;
  FindEnds find_ends_;
  int jobs_;
};

}  // namespace arate
