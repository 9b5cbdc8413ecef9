#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "arate/planning/solve.h"
#include "arate/simulate/scenario.h"

// Checks the formula's answer by simulating the real test. The caller does the simulating, so that
// it can spread the work over threads or workers: it asks for the next trials until there are none.
namespace arate::planning {

/// What one plan may spend on simulating, unless a number of trials is asked for. Work is counted,
/// in units of about a nanosecond, so that a plan does not depend on the machine's speed.
constexpr std::int64_t kPlanBudget = 40'000'000'000;
/// A run that the budget cuts shorter than this confirms nothing.
constexpr int kFewestToConfirm = 600;
/// No run is begun unless the budget should cover this many trials.
constexpr int kFewestToBegin = 50;

/// The trials that were simulated at one point.
struct Run {
  Point point{};
  int reps = 0;
  int rejections = 0;
  std::int64_t work = 0;

  double power() const { return static_cast<double>(rejections) / reps; }
  double standard_error() const;
};

/// Trials to simulate, by their numbers.
struct NextTrials {
  int first = 1;
  int count = 0;
  /// How many their run has had, and how many it should have in the end.
  int done = 0;
  int expected = 0;
};

struct Answer {
  /// Empty when no size, or no effect, is enough.
  std::optional<Point> point{};
  /// What the simulations add to the normal quantile of the formula's power.
  double correction = 0;
  /// The run that confirms `point`.
  std::optional<Run> run{};
  /// At `point`. There are none once the answer is final.
  NextTrials next{};
  /// Whether the budget kept the answer from being confirmed.
  bool over_budget = false;
};

Answer answer_after(const Request& request, const std::vector<Run>& runs);

/// Calls are independent, so they may run on separate threads or workers.
Run simulate_trials(const Request& request, Point point, int first, int count);
/// Adds trials to the last run if it is at their point, and otherwise begins a run with them.
void add_trials(std::vector<Run>& runs, const Run& trials);

/// The work of a usual trial, fitted to timings.
std::int64_t usual_work(const Request& request, Point point);

/// Adds a correction to a power.
double corrected(double power, double correction);

/// Larger trials take too long to simulate, unless a number of trials is asked for.
int most_simulated_units(const Request& request);

Scenario scenario_at(const Request& request, Point point);
TestOptions test_options_of(const Request& request);

}  // namespace arate::planning
