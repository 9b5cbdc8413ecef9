#pragma once

#include "arate/methods/component.h"

namespace arate {

/// A test's confidence interval, with a job for each end.
class IntervalMethod : public Component {
 public:
  /// Throws InputError if the interval cannot be found. May be null.
  using Check = void (*)(const Comparison& comparison);
  using FindEnd = IntervalEnd (*)(const Comparison& comparison, Side side, const Task& task);
  IntervalMethod(Check check, FindEnd find_end) : check_(check), find_end_(find_end) {}

  std::vector<Stage> plan(const Comparison& comparison) const override;
  Part run(const Comparison& comparison, const Task& task) const override;
  JobStatus status(const Job& job, const Progress& progress) const override;
  void assemble(const Parts& parts, OutcomeResult& outcome) const override;

 private:
  Check check_;
  FindEnd find_end_;
};

}  // namespace arate
