#include "arate/paper/solver_choice.h"

#include <fmt/format.h>

#include <set>

#include "arate/error.h"

namespace arate::paper {
namespace {

// Work limits, in the units of Budget. An interval repeats the range's work some tens of times.
constexpr double kAutoExactRange = 4e7;
constexpr double kAutoExactTied = 3e8;
constexpr double kAutoExactBinary = 2.5e9;
constexpr double kAutoExhaustiveDraws = 1e7;
constexpr double kMostExhaustiveWork = 1e11;
constexpr double kMostExactRangeWork = 3e9;
constexpr std::size_t kFewValues = 5;

// The problems that the pretest leaves something of.
std::vector<Problem> problems_for(const Trial& trial, const std::vector<Direction>& directions,
                                  const TestOptions& options, bool for_ranges) {
  std::vector<Problem> problems;
  for (const Direction direction : directions) {
    Problem problem = make_problem(trial, direction, options);
    if (for_ranges) problem.shifts = {1};
    if (!problem.contradicted()) problems.push_back(std::move(problem));
  }
  return problems;
}

// The arm's distinct outcomes; one more than kFewValues of them if there are more than that.
std::set<double> some_values(const Arm& arm) {
  std::set<double> values;
  for (const double outcome : arm.outcomes) {
    if (values.size() <= kFewValues) values.insert(outcome);
  }
  return values;
}

bool has_few_values(const Trial& trial) {
  return std::max(some_values(trial.treated).size(), some_values(trial.control).size()) <=
         kFewValues;
}

// Whether automatic draws come to exact p-values. Only ties between the arms make that depend on
// the null, and they are used at the tie nulls alone, so that an interval can test each of those.
bool exact_is_cheap(const Trial& trial, std::vector<Problem> both, TestOptions options,
                    bool for_ranges) {
  const auto all_are = [&](auto cheap) {
    return std::all_of(both.begin(), both.end(),
                       [&](const Problem& problem) { return cheap(estimate_exact_work(problem)); });
  };
  const auto cheap_anywhere = [](const ExactWork& work) { return work.range <= kAutoExactRange; };
  const auto cheap_by_ties = [](const ExactWork& work) {
    return work.arms_share_a_value &&
           work.point <= (work.levels <= 2 ? kAutoExactBinary : kAutoExactTied);
  };
  const bool ties_count = !for_ranges && (options.null_effect == 0 || has_few_values(trial));
  if (ties_count && all_are(cheap_by_ties)) return true;
  if (options.null_effect != 0) {
    options.null_effect = 0;
    both = problems_for(trial, named_directions(Direction::either), options, true);
  }
  for (Problem& problem : both) problem.shifts = {1};
  return all_are(cheap_anywhere);
}

void require_exact_affordable(const Problem& problem) {
  const ExactWork work = estimate_exact_work(problem);
  if (problem.shifts.is_range() && work.range > kMostExactRangeWork) {
    throw InputError(
        "An interval from exact p-values would take too long for this trial, because it has too "
        "many distinct assignments. Use automatic draws or give a number of draws.");
  }
  if (work.point > kMostExhaustiveWork) {
    throw InputError(
        "Exact p-values would take too long: the outcomes allow too many reporter sets and "
        "assignments. Use automatic draws and the auto solver, whose Monte Carlo test is just as "
        "valid.");
  }
}

void require_draws_fit(const Trial& trial, const TestOptions& options) {
  const double units = static_cast<double>(trial.treated.size) + trial.control.size;
  if (units * options.draws <= kMostDrawBits) return;
  throw InputError(fmt::format(
      "{} draws for {} units would take too much memory. Use the asymptotic method, which is "
      "accurate at this size, or at most {} draws.",
      options.draws, units, static_cast<int>(kMostDrawBits / units)));
}

void require_glpk_size(const Trial& trial, int draws) {
  const int units = trial.treated.size + trial.control.size;
  if (units <= kGlpkMostUnits && draws <= kGlpkMostDraws) return;
  throw InputError(fmt::format(
      "The glpk solver takes at most {} units and {} draws, but this request has {} units and {} "
      "draws. Use the auto or the search solver, which bounds the same p-value.",
      kGlpkMostUnits, kGlpkMostDraws, units, draws));
}

}  // namespace

double default_allowance(const Plan& choice) {
  switch (choice.solver) {
    case SolverUsed::glpk:
      return 6e10;
    case SolverUsed::shell:
      return 2e9;
    default:
      return 1.6e10;
  }
}

Goal goal_for(const TestOptions& options) {
  // A p-value equal to alpha - beta rejects, however the two were rounded.
  return {(options.alpha - options.beta) * (1 + 1e-12), options.stop_at == StopAt::decision, 0.001,
          0.02};
}

Plan choose_solver(const Trial& trial, const std::vector<Direction>& directions,
                   const TestOptions& options, bool for_ranges) {
  validate(trial);
  validate(options);
  if (options.needs_design_test()) {
    throw InputError(
        "The design method and one-sided alternatives are not part of Chang and Yu's test. Call "
        "run_design_test for them.");
  }
  if (options.method == Method::asymptotic) return {SolverUsed::shell, 0};
  if (options.solver == Solver::glpk) {
    const int draws = options.sampling == Sampling::automatic
                          ? std::min(options.draws, kGlpkAutoDraws)
                          : options.draws;
    require_glpk_size(trial, draws);
    return {SolverUsed::glpk, draws};
  }
  if (options.solver == Solver::search) {
    require_draws_fit(trial, options);
    return {SolverUsed::search, options.draws};
  }
  if (options.sampling == Sampling::exact) {
    for (const Problem& problem : problems_for(trial, directions, options, for_ranges)) {
      require_exact_affordable(problem);
    }
    return {SolverUsed::exhaustive, 0};
  }

  const std::vector<Problem> both =
      problems_for(trial, named_directions(Direction::either), options, for_ranges);
  if (options.sampling == Sampling::automatic && exact_is_cheap(trial, both, options, for_ranges)) {
    return {SolverUsed::exhaustive, 0};
  }
  require_draws_fit(trial, options);
  const auto enumerable = [&](const std::vector<Problem>& problems, double most_work) {
    return std::all_of(problems.begin(), problems.end(), [&](const Problem& problem) {
      return estimate_monte_carlo_work(problem, options.draws) <= most_work;
    });
  };
  if (options.solver == Solver::automatic) {
    const bool few_sets = enumerable(both, kAutoExhaustiveDraws);
    return {few_sets ? SolverUsed::exhaustive : SolverUsed::search, options.draws};
  }
  if (!enumerable(problems_for(trial, directions, options, false), kMostExhaustiveWork)) {
    throw InputError(
        "The exhaustive solver would take too long: the outcomes allow too many sets of "
        "always-reporters. Use the auto or the search solver, which bounds the same p-value.");
  }
  return {SolverUsed::exhaustive, options.draws};
}

std::vector<double> tie_nulls(const Trial& trial) {
  std::set<double> nulls{0};
  if (has_few_values(trial)) {
    for (const double treated : some_values(trial.treated)) {
      for (const double control : some_values(trial.control)) nulls.insert(treated - control);
    }
  }
  return {nulls.begin(), nulls.end()};
}

std::optional<Draws> draws_for(const Problem& problem, const Plan& choice, std::uint32_t seed) {
  if (choice.draws == 0) return std::nullopt;
  return Draws(problem.draw_sizes(), choice.draws, seed);
}

Solution solve(const Problem& problem, const Plan& choice, const std::optional<Draws>& draws,
               const Goal& goal, Budget& budget) {
  if (choice.solver == SolverUsed::shell) return solve_asymptotic(problem, goal, budget);
  if (!draws) return solve_exact(problem, goal, budget);
  if (choice.solver == SolverUsed::search) return solve_search(problem, *draws, goal, budget);
  if (choice.solver == SolverUsed::glpk) return solve_glpk(problem, *draws, goal, budget);
  return solve_exhaustive(problem, *draws, goal, budget);
}

}  // namespace arate::paper
