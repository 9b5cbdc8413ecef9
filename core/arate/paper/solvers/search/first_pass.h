#pragma once

#include "arate/paper/solvers/search/frontier.h"

namespace arate::paper {

/// Goes up through the sizes once. It closes what the bounds that take constant time a draw can
/// close, and leaves the rest as the frontier's open nodes.
void run_first_pass(Frontier& frontier);

}  // namespace arate::paper
