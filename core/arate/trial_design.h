#pragma once

#include <vector>

#include "arate/trial.h"

namespace arate {

constexpr int kMostGroups = 8;

/// How a trial was randomized, and what was known of its units beforehand. Each vector has an entry
/// for every unit that was assigned, reporting or not, or is empty if the trial has no such thing.
struct TrialDesign {
  std::vector<bool> treated{};
  /// Units with equal numbers share a block.
  std::vector<int> blocks{};
  /// Units with equal numbers were assigned together, and so lie in one block and one arm.
  std::vector<int> clusters{};
  /// Above 0.
  std::vector<double> weights{};
  /// Columns, with NaN for a blank. They may be collinear.
  std::vector<std::vector<double>> covariates{};
  /// Units with equal numbers, from 0, share a direction of dropout and are trimmed together.
  std::vector<int> groups{};
};

/// One outcome, for each unit of a TrialDesign.
struct UnitOutcomes {
  /// NaN for a unit that did not report.
  std::vector<double> values{};
  /// The outcome before treatment, on the same scale, with NaN for a blank. May be empty.
  std::vector<double> baseline{};
};

/// A completely randomized trial, unit by unit. The two list the units in the same order.
TrialDesign design_of(const Trial& trial);
UnitOutcomes outcomes_of(const Trial& trial);

}  // namespace arate
