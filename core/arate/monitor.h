#pragma once

#include <functional>

namespace arate {

/// Proved limits of a p-value: lower <= p <= upper.
struct Bracket {
  double lower = 0;
  double upper = 1;
};

/// Why a solver returned. `finished`: it met the stopping rule. `solver_error`: GLPK failed on a
/// subproblem, whose bound therefore stayed wide.
enum class Ending { finished, work_budget, time_limit, cancelled, solver_error };

struct Progress {
  /// A rough share of the work that is done, from 0 to 1. It never falls within one call.
  double fraction = 0;
  /// The bracket on the worst-case p-value so far; [0, 1] while an interval is being found.
  Bracket bracket{};
};

/// Told of progress some tens of times a second. Returning false cancels the work, and the call
/// returns what it has proved so far. May be empty.
using Monitor = std::function<bool(const Progress&)>;

}  // namespace arate
