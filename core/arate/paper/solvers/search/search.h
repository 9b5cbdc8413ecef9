#pragma once

#include "arate/paper/solvers/ledger.h"

namespace arate::paper {

/// The worst Monte Carlo p-value by branch and bound. The bracket is proved whenever it returns.
Solution solve_search(const Problem& problem, const Draws& draws, const Goal& goal, Budget& budget);

}  // namespace arate::paper
