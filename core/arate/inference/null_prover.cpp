#include "arate/inference/null_prover.h"

#include <cmath>

namespace arate {
NullProver::NullProver(const Trial& trial, const TestOptions& options, Supervisor& supervisor)
    : trial_{{trial.treated.size, trial.treated.outcomes},
             {trial.control.size, trial.control.outcomes}},
      options_(options),
      supervisor_(supervisor) {
  validate(trial);
  options_.stop_at = StopAt::decision;
  // Sorted once here, the outcomes need no sorting for each null.
  for (Arm* arm : {&trial_.treated, &trial_.control}) {
    std::vector<double>& outcomes = arm->outcomes;
    std::sort(outcomes.begin(), outcomes.end());
    if (outcomes.empty()) continue;
    outcome_range_ = std::max(outcome_range_, outcomes.back() - outcomes.front());
    magnitude_ = std::max({magnitude_, -outcomes.front(), outcomes.back()});
  }
  const Moments treated = moments_of(trial_.treated.outcomes);
  const Moments control = moments_of(trial_.control.outcomes);
  null_matters_ = treated.count > 0 && control.count > 0;
  if (null_matters_) {
    centre_ = mean_difference(treated, control);
    standard_error_ = std::sqrt(treated.variance_of_mean() + control.variance_of_mean());
  }

  const std::vector<Direction> directions = named_directions(options.direction);
  plan_ = choose_plan(trial_, directions, options_, true);
  // Every Monte Carlo solver bounds the same number, and the search is the fastest on ranges.
  if (plan_.draws > 0) plan_.solver = SolverUsed::search;
  allowance_ = default_allowance(plan_) * options.effort;
  for (const Direction direction : directions) {
    const Problem problem = make_problem(trial_, direction, options_);
    if (!problem.contradicted())
      parts_.push_back({direction, draws_for(problem, plan_, options.seed)});
  }
}

Decision NullProver::decide_on(NullRange nulls, double allowance) {
  Decision decision = Decision::reject;
  for (auto part = parts_.begin(); part != parts_.end(); ++part) {
    const Problem problem = make_problem(trial_, part->direction, options_, nulls);
    Budget budget(allowance, supervisor_);
    const Solution solution = solve(problem, plan_, part->draws, goal_for(options_), budget);
    spent_ += budget.spent();
    supervisor_.check({});
    const Decision here = decide(solution.worst_p, options_);
    if (here == Decision::reject) continue;
    decision = here;
    if (here == Decision::not_rejected || nulls.from < nulls.to) {
      // The direction that stood in the way is likely to do so again.
      std::iter_swap(parts_.begin(), part);
      break;
    }
  }
  return decision;
}

Decision NullProver::test(double null) {
  return decide_on({null, null}, question_allowance());
}

bool NullProver::plainly_inside(double null) {
  return decide_on({null, null}, 0) == Decision::not_rejected;
}

bool NullProver::rejects_all(NullRange nulls) {
  const auto rejects = [&](NullRange part) {
    return part.from == part.to || decide_on(part, question_allowance()) == Decision::reject;
  };
  if (nulls.to < centre_ || centre_ < nulls.from) return rejects(nulls);
  // The outcomes' order turns at the centre, where a rule of its own breaks the tie.
  return test(centre_) == Decision::reject && rejects({nulls.from, centre_}) &&
         rejects({centre_, nulls.to});
}

}  // namespace arate
