#pragma once

// Compares the solvers with exact arithmetic on one wide trial. The tests run a few thousand of
// these, and `tools/benchmark exactness` many more.

#include "arate/paper/solver_choice.h"
#include "support/exact_reference.h"

namespace reference {

/// From best to worst. `near_tie`: above the truth, but only by statistics within rounding of a
/// tie.
enum class Agreement { equal, near_tie, too_high, too_low };

/// What counts as within rounding, as a share of 1 + t. Fractions far from 0 lose digits when read.
inline double looseness_for(simulated::Kind kind) {
  return kind == simulated::Kind::far_fractions ? 1e-3 : 1e-11;
}

inline Agreement compare(const arate::paper::Solution& got, PValues truth) {
  constexpr double kSummed = 1e-11;
  if (got.ending == arate::Ending::bound_failed || got.worst_p.upper < truth.exact - kSummed) {
    return Agreement::too_low;
  }
  if (got.worst_p.upper > truth.loose + kSummed ||
      got.worst_p.upper > got.worst_p.lower + kSummed) {
    return Agreement::too_high;
  }
  return got.worst_p.upper > truth.exact + kSummed ? Agreement::near_tie : Agreement::equal;
}

struct WideOutcome {
  /// The exact solver, then the search on 50 draws.
  Agreement exact = Agreement::equal;
  Agreement search = Agreement::equal;
  /// Whether both solvers' bounds for a range of nulls were at least the test at a null inside it.
  bool ranges_hold = true;
};

inline WideOutcome check_wide(const simulated::WideTrial& wide, arate::Random& random) {
  using namespace arate;
  using namespace arate::paper;
  const Trial trial = wide.trial();
  const BruteForce brute_force(wide, looseness_for(wide.kind));
  const Problem problem = make_problem(trial, Direction::raises, wide.options);
  const std::optional<PValues> truth = brute_force.worst();
  if (!truth || problem.contradicted()) {
    return {truth.has_value() == problem.contradicted() ? Agreement::too_low : Agreement::equal};
  }
  const auto run = [](const Problem& posed, const std::optional<Draws>& draws) {
    Supervisor unlimited;
    Budget budget(posed.shifts.is_range() ? 1e6 : kInfinity, unlimited);
    return solve(posed, {}, draws, {1}, budget);
  };
  const Draws draws(problem.draw_sizes(), 50, wide.options.seed);
  const Solution exact = run(problem, {});
  const Solution searched = run(problem, draws);
  WideOutcome outcome{compare(exact, *truth)};

  // The units descend when the treated have the lower mean. If the means are level, either may
  // hold.
  Whole lead = 0;
  for (const std::int64_t treated : wide.treated.outcomes) {
    for (const std::int64_t control : wide.control.outcomes) lead += treated - wide.null - control;
  }
  outcome.search = compare(searched, brute_force.worst(draws, lead < 0).value_or(PValues{}));
  if (lead == 0) {
    const PValues descending = brute_force.worst(draws, true).value_or(PValues{});
    outcome.search = std::min(outcome.search, compare(searched, descending));
    return outcome;
  }

  // A range that starts or ends at the null, or holds it, on the null's side of the centre.
  const double null = wide.options.null_effect;
  const double to_centre = static_cast<double>(lead) / trial.treated.reported() /
                           trial.control.reported() / wide.per_unit;
  const double inner = null + to_centre * std::array{0.0, 1e-6, 0.5}[random.below(3)];
  const double outer = null - to_centre * std::array{0.0, 1e-6, 1.0, kInfinity}[random.below(4)];
  const Problem range = make_problem(trial, Direction::raises, wide.options,
                                     {std::min(inner, outer), std::max(inner, outer)});
  outcome.ranges_hold = run(range, {}).worst_p.upper >= exact.worst_p.lower - 1e-11 &&
                        run(range, draws).worst_p.upper >= searched.worst_p.lower;
  return outcome;
}

}  // namespace reference
