#include "arate/paper/test.h"

#include <fmt/format.h>

#include <cmath>
#include <stdexcept>

#include "arate/error.h"
#include "arate/paper/solver_choice.h"

namespace arate {
namespace {

// Every reporter set holds one whole arm, so only the outcomes around a nearly constant arm matter.
void require_resolvable_around(const Arm& fixed, const Arm& other, double shift, double reach) {
  if (fixed.outcomes.empty()) return;
  const double centre = fixed.outcomes[0];
  const double size = std::max(std::abs(centre), std::abs(centre - shift)) + std::abs(shift);
  const double window = 1000 * kEpsilon * size + 1e-80 * reach;
  double least = 0;
  double most = 0;
  for (const Arm* arm : {&fixed, &other}) {
    for (const double outcome : arm->outcomes) {
      const double gap = outcome + (arm == &other ? shift : 0) - centre;
      if (std::abs(gap) > window && arm == &fixed) return;
      if (std::abs(gap) > window) continue;
      least = std::min(least, gap);
      most = std::max(most, gap);
    }
  }
  if (most - least <= 2 * kEpsilon * size) return;
  throw InputError(fmt::format(
      "The outcomes around {} differ by only {:g}, which cannot be told from rounding beside "
      "numbers as large as {:g}. Subtract a constant from every outcome, round them, or name a "
      "huge value as a missing code.",
      centre, most - least, reach));
}

// The solvers take outcomes that differ only by rounding to be equal. That is harmless while every
// reporter set has a spread far above rounding, or none.
void require_resolvable(const Trial& trial, double null_effect) {
  double reach = std::abs(null_effect);
  for (const Arm* arm : {&trial.treated, &trial.control}) {
    for (const double outcome : arm->outcomes) reach = std::max(reach, std::abs(outcome));
  }
  require_resolvable_around(trial.control, trial.treated, -null_effect, reach);
  require_resolvable_around(trial.treated, trial.control, null_effect, reach);
}

std::vector<SizeBracket> group_sizes(const std::vector<Bracket>& by_size, int fewest) {
  constexpr int kMostGroups = 200;
  const int sizes = static_cast<int>(by_size.size());
  const int width = (sizes + kMostGroups - 1) / kMostGroups;
  std::vector<SizeBracket> groups;
  for (int size = 0; size < sizes; ++size) {
    if (size % width == 0) groups.push_back({fewest + size, 0, {0, 0}});
    SizeBracket& group = groups.back();
    group.most = fewest + size;
    group.worst_p = {std::max(group.worst_p.lower, by_size[size].lower),
                     std::max(group.worst_p.upper, by_size[size].upper)};
  }
  return groups;
}

double reported_p_value(Bracket worst_p, const TestOptions& options) {
  // Rounding in the sum must not lift the p-value of a rejection above alpha.
  const bool rejects = decide(worst_p, options) == Decision::reject;
  return std::min(rejects ? options.alpha : 1.0, worst_p.upper + options.beta);
}

DirectionResult run_direction(const Trial& trial, Direction direction, const TestOptions& options,
                              const Plan& choice, Supervisor& supervisor) {
  const paper::Problem problem = paper::make_problem(trial, direction, options);
  DirectionResult result;
  result.direction = direction;
  result.plan = choice;
  result.fewest_possible = problem.fixed.size();
  result.fewest_kept = problem.fixed.size() + problem.fewest_kept;
  result.most_possible = problem.fixed.size() + problem.candidates.size();
  if (problem.contradicted()) return result;

  paper::Budget budget(paper::default_allowance(choice) * options.effort, supervisor);
  const paper::Solution solution =
      paper::solve(problem, choice, paper::draws_for(problem, choice, options.seed),
                   paper::goal_for(options), budget);
  result.decision = decide(solution.worst_p, options);
  result.ending = solution.ending;
  result.worst_p = solution.worst_p;
  result.p_value = reported_p_value(solution.worst_p, options);
  result.witness = {problem.left_out(solution.witness),
                    problem.fixed.size() + solution.witness.back(),
                    problem.observed(solution.witness)};
  result.by_size = group_sizes(solution.by_size, result.fewest_kept);
  return result;
}

}  // namespace

Decision decide(Bracket worst_p, const TestOptions& options) {
  const double level = paper::goal_for(options).level;
  if (worst_p.upper <= level) return Decision::reject;
  return worst_p.lower > level ? Decision::not_rejected : Decision::undecided;
}

Plan plan_test(const Trial& trial, const TestOptions& options) {
  const Plan choice = paper::choose_solver(trial, named_directions(options.direction), options);
  require_resolvable(trial, options.null_effect);
  return choice;
}

DirectionResult test_direction(const Trial& trial, Direction direction, const TestOptions& options,
                               const Monitor& monitor) {
  if (direction == Direction::either) {
    throw std::invalid_argument("test_direction takes raises or lowers; run_test takes either");
  }
  Supervisor supervisor(options.time_limit, monitor);
  TestOptions alone = options;
  alone.direction = direction;
  return run_direction(trial, direction, options, plan_test(trial, alone), supervisor);
}

TestResult combine_directions(std::vector<DirectionResult> directions, const TestOptions& options) {
  TestResult result;
  for (const Direction named : named_directions(options.direction)) {
    const auto tested = std::find_if(directions.begin(), directions.end(),
                                     [&](const auto& one) { return one.direction == named; });
    if (tested == directions.end()) {
      throw std::invalid_argument("combine_directions lacks a direction that the options name");
    }
    result.plan = tested->plan;
    if (!tested->worst_p) continue;
    const Bracket before = result.worst_p.value_or(Bracket{-1, -1});
    if (tested->worst_p->lower > before.lower) result.worst_direction = named;
    if (tested->worst_p->upper > before.upper) result.ending = tested->ending;
    result.worst_p = {std::max(before.lower, tested->worst_p->lower),
                      std::max(before.upper, tested->worst_p->upper)};
  }
  if (result.worst_p) {
    result.decision = decide(*result.worst_p, options);
    result.p_value = reported_p_value(*result.worst_p, options);
    // One direction's witness can make the other's unfinished work irrelevant.
    if (result.worst_p->upper <= paper::goal_for(options).enough(result.worst_p->lower)) {
      result.ending = Ending::finished;
    }
  }
  for (const DirectionResult& tested : directions) {
    const bool named =
        options.direction == Direction::either || options.direction == tested.direction;
    if (named && tested.ending == Ending::bound_failed) result.ending = tested.ending;
  }
  result.directions = std::move(directions);
  return result;
}

TestResult run_test(const Trial& trial, const TestOptions& options, const Monitor& monitor) {
  const std::vector<Direction> named = named_directions(options.direction);
  std::vector<DirectionResult> directions;
  const auto overall = [&](Progress progress) {
    progress.fraction = (static_cast<double>(directions.size()) + progress.fraction) /
                        static_cast<double>(named.size());
    if (directions.size() + 1 < named.size()) progress.bracket.upper = 1;
    for (const DirectionResult& done : directions) {
      const Bracket known = done.worst_p.value_or(Bracket{0, 0});
      progress.bracket = {std::max(progress.bracket.lower, known.lower),
                          std::max(progress.bracket.upper, known.upper)};
    }
    return monitor(progress);
  };
  Supervisor supervisor(options.time_limit, monitor ? Monitor(overall) : Monitor());
  const Plan choice = plan_test(trial, options);
  for (const Direction direction : named) {
    directions.push_back(run_direction(trial, direction, options, choice, supervisor));
  }
  return combine_directions(std::move(directions), options);
}

}  // namespace arate
