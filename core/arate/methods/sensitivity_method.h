#pragma once

#include "arate/methods/component.h"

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

}  // namespace arate
