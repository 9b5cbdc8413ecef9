#pragma once

#include "arate/analysis/result.h"

namespace arate {

/// What a component is given for one of its jobs.
struct Task {
  /// The job's place in the component's plan.
  int number = 0;
  /// The comparison's, with this job's share of the time limit.
  TestOptions options{};
  bool with_plots = false;
  Monitor monitor{};
};

/// A method of analysis. It holds no state: what its jobs find travels in their parts.
/// docs/architecture.md says how to add one.
class Component {
 public:
  virtual ~Component() = default;

  /// The stage of each of its jobs. Throws InputError, at once, for a request that cannot finish.
  virtual std::vector<Stage> plan(const Comparison& comparison) const = 0;
  virtual Part run(const Comparison& comparison, const Task& task) const = 0;
  virtual JobStatus status(const Job& job, const Progress& progress) const = 0;
  /// Adds its numbers, facts and advice to what the components before it found. `parts` are in the
  /// order of its plan, and only those of the first stage are sure to be there.
  virtual void assemble(const Parts& parts, OutcomeResult& outcome) const = 0;
};

/// Those that the settings call for. The first is the test that gives the verdict.
std::vector<const Component*> components_for(const Settings& settings);

}  // namespace arate
