#pragma once

#include "arate/result.h"

namespace arate {

/// The units of two arms, at one time and in one subgroup, with all their outcomes.
struct Sample {
  /// They would give this sample in a run of its own; the columns, arms and method are filled in.
  Settings settings{};
  ImportedData data{};
  ComparisonLabels labels{};
};

/// One outcome of a sample: what a test is run on. It refers into its study.
struct Comparison {
  const Sample* sample = nullptr;
  int index = 0;

  const Settings& settings() const { return sample->settings; }
  const TestOptions& options() const { return sample->settings.test; }
  const ImportedData& data() const { return sample->data; }
  const ImportedOutcome& source() const { return data().outcomes[index]; }
  const Trial& trial() const { return source().trial; }
};

/// What a job is for. Jobs are run in this order, and a result can be shown once the first is done.
enum class Stage { verdict, aside, interval, sensitivity };

/// A piece of a study's work that needs no other, so that a thread or a worker can take it.
struct Job {
  Stage stage = Stage::verdict;
  int comparison = 0;
  /// Its component's place in `components_for` the settings, and its own among that one's jobs.
  int component = 0;
  int number = 0;
};

/// What is left of the time limit once the data are read.
struct TimeLeft {
  /// The jobs share these.
  double seconds = 0;
  /// No job begins after this reading of the calendar's clock, which all workers share.
  double last_start = 0;
};

/// A file, read and checked against the settings, and ready to be tested.
struct Study {
  struct Place {
    int sample = 0;
    int outcome = 0;
  };

  /// With the columns, the arms and the method filled in.
  Settings settings{};
  std::vector<Sample> samples{};
  std::vector<Place> comparisons{};
  std::vector<UnmadeComparison> unmade{};
  std::vector<Job> jobs{};
  std::string sha256{};
  /// Empty without a roster.
  std::string roster_sha256{};
  std::optional<TimeLeft> time_left{};

  Comparison comparison(int at) const {
    return {&samples.at(comparisons.at(at).sample), comparisons[at].outcome};
  }
};

}  // namespace arate
