#pragma once

#include "arate/paper/solvers/ledger.h"

namespace arate::paper {

/// The worst Monte Carlo p-value by Chang and Yu's decomposition: for each size and each interval
/// of the observed statistic, an integer programme that GLPK solves. For one null, not a range.
Solution solve_glpk(const Problem& problem, const Draws& draws, const Goal& goal, Budget& budget);

}  // namespace arate::paper
