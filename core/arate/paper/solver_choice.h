#pragma once

#include <vector>

#include "arate/paper/solvers/solver.h"
#include "arate/paper/test.h"

namespace arate::paper {

/// The limit on units times draws: at one bit each, 250 MB.
constexpr double kMostDrawBits = 2e9;

/// The work that one direction's solver may do at an effort of 1, in the units of Budget.
double default_allowance(const Plan& choice);

/// The stopping rule that the options ask for.
Goal goal_for(const TestOptions& options);

/// Chooses the solver and the draws for testing `directions`. Under `auto` it weighs both
/// directions whichever are named, so that a direction's result is the same alone and within
/// `either`. With `for_ranges`, the choice is for ranges of nulls, which cannot profit from ties
/// between the arms.
Plan choose_solver(const Trial& trial, const std::vector<Direction>& directions,
                   const TestOptions& options, bool for_ranges = false);

/// The only nulls, to rounding, at which the choice can be exact although that for ranges is not:
/// 0, and when each arm has few values their differences. In ascending order.
std::vector<double> tie_nulls(const Trial& trial);

/// Runs the chosen solver on a problem that the pretest has not emptied. `draws` must be given
/// when the choice has draws.
Solution solve(const Problem& problem, const Plan& choice, const std::optional<Draws>& draws,
               const Goal& goal, Budget& budget);

std::optional<Draws> draws_for(const Problem& problem, const Plan& choice, std::uint32_t seed);

}  // namespace arate::paper
