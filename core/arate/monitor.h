#pragma once

#include <functional>
#include <limits>

namespace arate {

/// Proved limits of a p-value: lower <= p <= upper.
struct Bracket {
  double lower = 0;
  double upper = 1;
};

/// Why a solver returned. `finished`: it met the stopping rule. `solver_error`: GLPK failed on a
/// subproblem, whose bound therefore stayed wide. `bound_failed`: a bound came out below a value
/// that was found, which is a fault in arate; no bound of that run is used, so the upper end is 1.
enum class Ending { finished, work_budget, time_limit, cancelled, solver_error, bound_failed };

struct Progress {
  /// A rough share of the work that is done, from 0 to 1. It never falls within one call.
  double fraction = 0;
  /// The bracket on the worst-case p-value so far; [0, 1] while an interval is being found.
  Bracket bracket{};
  /// While an interval is being found, every null outside these is proved to be rejected so far.
  /// An end that is not proved yet, or that the call does not look for, is infinite.
  double interval_lower = -std::numeric_limits<double>::infinity();
  double interval_upper = std::numeric_limits<double>::infinity();
};

/// Told of progress some tens of times a second. Returning false cancels the work, and the call
/// returns what it has proved so far. May be empty.
using Monitor = std::function<bool(const Progress&)>;

}  // namespace arate
