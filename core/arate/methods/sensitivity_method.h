#pragma once

#include "arate/methods/component.h"

namespace arate {

/// The breakdown, the bounds at each share of defiers, and the bounds for everyone.
class SensitivityMethod : public Component {
 public:
  std::vector<Stage> plan(const Comparison& comparison) const override;
  Part run(const Comparison& comparison, const Task& task) const override;
  JobStatus status(const Job& job, const Progress& progress) const override;
  void assemble(const Parts& parts, OutcomeResult& outcome) const override;
};

}  // namespace arate
