#pragma once

#include "arate/analysis/json.h"
#include "arate/analysis/study.h"
#include "arate/analysis/test_facts.h"

namespace arate {

/// What one job found, as bytes that only its component reads.
using Part = std::string;
/// One for each job, in order; empty while the job is not done.
using Parts = std::vector<std::optional<Part>>;

/// What a component is given for one of its jobs.
struct Task {
  /// The job's place among the component's own.
  int number = 0;
  /// The comparison's, with this job's share of the time limit.
  TestOptions options{};
  bool with_plots = false;
  Monitor monitor{};
  /// What the job may take, beyond its share, to reach the point where it has anything to show.
  std::optional<double> time_to_begin{};
};

/// Thrown from a job of the first stage that was stopped before it had anything to show.
struct NotBegun {
  Ending cause;
};

/// A job under way, in words.
struct JobStatus {
  std::string activity;
  /// What it has proved so far, in a sentence; empty if nothing.
  std::string proved{};
};

/// A method of analysis. It holds no state: what its jobs find travels in their parts.
/// docs/architecture.md says how to add one.
class Component {
 public:
  virtual ~Component() = default;

  /// The stage of each of its jobs. Throws InputError, at once, for a request that cannot finish.
  virtual std::vector<Stage> jobs_for(const Comparison& comparison) const = 0;
  virtual Part run(const Comparison& comparison, const Task& task) const = 0;
  /// The part of a job after the first stage that the time limit or a cancel kept from starting.
  /// A component that has such jobs overrides it.
  virtual Part not_begun(const Job& /*job*/, Ending /*cause*/) const { return {}; }
  virtual JobStatus status(const Job& job, const Progress& progress) const = 0;
  /// Adds its numbers and advice to what the components before it found, and what the page draws
  /// to `plots`. `parts` are its own jobs', and only those of the first stage are sure to be there.
  virtual void assemble(const Comparison& comparison, const Parts& parts, OutcomeResult& outcome,
                        Json& plots) const = 0;
};

/// A component that gives the verdict.
class TestComponent : public Component {
 public:
  /// From the result's numbers alone, so that a saved one needs nothing more.
  virtual TestFacts facts_of(const OutcomeResult& outcome, const std::string& release) const = 0;
};

const TestComponent& test_for(const Settings& settings);
/// That test, and then the others that the settings call for.
std::vector<const Component*> components_for(const Settings& settings);

/// The components' own advice, with what any test's result and the data call for. What undermines
/// the finding comes first. `family` is the number of comparisons in the study.
std::vector<Advice> advice_for(const Sample& sample, const OutcomeResult& outcome,
                               std::size_t family);

/// "The time limit was reached", or "The work was cancelled".
const char* interruption_text(Ending cause);

/// The test that the settings select, whatever the data, as `TestChoice` in
/// wasm/src/types/classroom.ts.
std::string choice_json(const Settings& settings);

}  // namespace arate
