#pragma once

#include "arate/paper/solvers/glpk/set_variables.h"
#include "arate/paper/solvers/solver.h"

namespace arate::paper {

/// Chang and Yu's analytic bounds: the largest statistic that each draw can have over a box, from
/// interval limits on its difference in means and on its variance.
std::vector<double> analytic_bounds(const Problem& problem, const Draws& draws, const SetBox& box);

/// The integer programme for the reporter sets of a box whose observed statistic lies in
/// [from, to]: is there one for which more than enough draws reach `from`?
///
/// The paper's quadratic constraints are replaced by tangents, which every true solution satisfies.
/// Each reporter set that GLPK proposes is evaluated as a witness and then excluded, so an
/// infeasible programme proves the bound.
class Subproblem {
 public:
  Subproblem(const DrawCounter& counter, const SetBox& box, const ReporterSet& anchor, double from,
             double to);

  /// A bound on the draws that count, before solving: those not dismissed analytically.
  int analytic_bound() const { return settled_ + static_cast<int>(open_.size()); }

  /// Runs GLPK until it has spent `work`. When the outcome is `infeasible`, no reporter set of the
  /// subproblem has a p-value above bracket.next_aim(bound), taken after the call.
  GlpkOutcome solve(double bound, double work, RunningBracket& bracket, Budget& budget) const;

 private:
  std::vector<Constraint> observed_limit(const ReporterSet& at) const;

  const DrawCounter& counter_;
  SetVariables variables_;
  const ReporterSet& anchor_;
  double to_;
  // Draws that are taken to count for every reporter set.
  int settled_ = 0;
  // For each other draw that might count, a function for each sign that must then be 0 or more.
  std::vector<std::vector<Linear>> open_;
};

}  // namespace arate::paper
