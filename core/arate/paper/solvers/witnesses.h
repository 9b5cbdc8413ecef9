#pragma once

#include "arate/paper/solvers/draw_counter.h"
#include "arate/paper/solvers/ledger.h"
#include "arate/paper/solvers/shell.h"

namespace arate::paper {

/// Evaluates the shell's best set at the few sizes where its statistic is smallest, and at least
/// one even when the budget is interrupted. Unless only the decision is wanted, also at sizes
/// spread over the whole range, so that the best found is telling at every size.
void try_likely_witnesses(const DrawCounter& counter, const ShellSums& all_sizes, Ledger& ledger,
                          Budget& budget);

}  // namespace arate::paper
