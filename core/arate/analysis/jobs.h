#pragma once

#include <optional>
#include <string>
#include <vector>

#include "arate/analysis/study.h"
#include "arate/monitor.h"

namespace arate {

/// What one job found, as bytes that only its component reads.
using Part = std::string;
/// One for each job, in order; empty while the job is not done.
using Parts = std::vector<std::optional<Part>>;

struct JobContext {
  /// How many jobs run at once; with that, the jobs share the study's time limit between them.
  int workers = 1;
  bool with_plots = false;
  Monitor monitor{};
};

/// `job` is a position in the study's jobs.
Part run_job(const Study& study, int job, const JobContext& context);

/// A job under way, in words.
struct JobStatus {
  std::string activity;
  /// What it has proved so far, in a sentence; empty if nothing.
  std::string proved{};
};
JobStatus status_of(const Study& study, int job, const Progress& progress);

}  // namespace arate
