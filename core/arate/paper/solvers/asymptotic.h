#pragma once

#include "arate/paper/solvers/ledger.h"

namespace arate::paper {

/// P(Z² + g(X) >= statistic) for a reporter set that keeps `kept` candidates; too high by at most
/// 1e-40.
double asymptotic_tail(const Problem& problem, int kept, double statistic);

/// The worst asymptotic p-value. At each size it belongs to the reporter set with the smallest
/// observed statistic, which the shell bounds; branching closes what that leaves.
Solution solve_asymptotic(const Problem& problem, const Goal& goal, Budget& budget);

}  // namespace arate::paper
