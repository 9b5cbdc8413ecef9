#pragma once

#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "arate/paper/solvers/solver.h"

namespace arate::paper {

/// sum of coefficient * variable >= at_least.
struct Constraint {
  std::vector<std::pair<int, double>> terms;
  double at_least = 0;

  /// Appends a term; variables count from 0 and may appear once.
  void add(int variable, double coefficient) { terms.emplace_back(variable, coefficient); }
};

/// Maximise the sum of the variables from `first_counted` on; all variables are binary.
struct BinaryProgramme {
  int variables = 0;
  int first_counted = 0;
  std::vector<Constraint> constraints;
  /// Called when the variables before `first_counted` are whole, with their values. Returns
  /// further constraints, of which at least one must exclude those values.
  std::function<std::vector<Constraint>(const std::vector<bool>&)> exclude;
  /// Asked at each step of the branch and bound; true abandons it.
  std::function<bool()> abandon;
};

enum class GlpkOutcome { infeasible, abandoned, failed };

/// Runs GLPK's branch and cut until `exclude` has left no solution. GLPK's errors, which would
/// abort the process, come back as `failed`.
GlpkOutcome exhaust(const BinaryProgramme& programme, Budget& budget);

}  // namespace arate::paper
