#pragma once

#include <optional>
#include <vector>

#include "arate/planning/solve.h"
#include "arate/simulate/scenario.h"

// Checks the formula's answer by simulating the real test. The caller does the simulating, so that
// it can spread the work over threads or workers: it asks for the next run until there is none.
namespace arate::planning {

struct Run {
  Point point{};
  int reps = 0;
  int rejections = 0;

  double power() const { return static_cast<double>(rejections) / reps; }
  double standard_error() const;
};

struct Answer {
  /// Empty when no size, or no effect, is enough.
  std::optional<Point> point{};
  /// What the simulations add to the normal quantile of the formula's power.
  double correction = 0;
  /// The run that was made at `point`, once no more are wanted.
  std::optional<Run> run{};
  /// How many trials to simulate at `point` next.
  int reps_wanted = 0;
};

Answer answer_after(const Request& request, const std::vector<Run>& runs);

/// Each run has trials of its own, numbered from this.
int first_rep_after(const std::vector<Run>& runs);

/// Adds a correction to a power.
double corrected(double power, double correction);

/// Larger trials take too long to simulate, unless a number of trials is asked for.
int most_simulated_units(const Request& request);

Scenario scenario_at(const Request& request, Point point);
TestOptions test_options_of(const Request& request);

}  // namespace arate::planning
