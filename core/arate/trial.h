#pragma once

#include <vector>

namespace arate {

/// Sums of squares of larger values overflow.
constexpr double kLargestValue = 1e150;

/// One arm of a trial.
struct Arm {
  /// Units assigned to the arm, whether or not they reported.
  int size = 0;
  /// The outcomes of those who reported.
  std::vector<double> outcomes;
  /// The row of each outcome in its file, as a spreadsheet numbers rows. Empty without a file.
  std::vector<int> rows{};

  int reported() const { return static_cast<int>(outcomes.size()); }
};

/// A completely randomized trial with two arms and one outcome.
struct Trial {
  Arm treated;
  Arm control;
};

/// Throws InputError unless each arm has a unit, no more outcomes than units, and finite outcomes.
void validate(const Trial& trial);

}  // namespace arate
