#pragma once

#include "arate/paper/solvers/ledger.h"

namespace arate::paper {

/// Estimated work, in the units of Budget; infinite when the reporter sets are too many to count.
struct ExactWork {
  /// For one null.
  double point = kInfinity;
  /// For a range of nulls, where no two outcomes can be summed in closed form.
  double range = kInfinity;
  int levels = 0;
  bool arms_share_a_value = false;
};

ExactWork estimate_exact_work(const Problem& problem);
double estimate_monte_carlo_work(const Problem& problem, int draws);

/// The largest exact p-value, by visiting every reporter set. Only a time limit, the monitor or a
/// goal of the decision alone stops it early.
Solution solve_exact(const Problem& problem, const Goal& goal, Budget& budget);

/// The same for Monte Carlo p-values.
Solution solve_exhaustive(const Problem& problem, const Draws& draws, const Goal& goal,
                          Budget& budget);

}  // namespace arate::paper
