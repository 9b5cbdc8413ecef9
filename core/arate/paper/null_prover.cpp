#include "arate/paper/null_prover.h"

#include <cmath>

namespace arate::paper {
namespace {

constexpr double kSweepWorkPerDraw = 100;

}  // namespace

NullProver::NullProver(const Trial& trial, const TestOptions& options, Supervisor& supervisor)
    : trial_{{trial.treated.size, trial.treated.outcomes},
             {trial.control.size, trial.control.outcomes}},
      options_(options),
      supervisor_(supervisor) {
  validate(trial);
  options_.stop_at = StopAt::decision;
  double magnitude = 0;
  // Sorted once here, the outcomes need no sorting for each null.
  for (Arm* arm : {&trial_.treated, &trial_.control}) {
    std::vector<double>& outcomes = arm->outcomes;
    std::sort(outcomes.begin(), outcomes.end());
    if (outcomes.empty()) continue;
    outcome_range_ = std::max(outcome_range_, outcomes.back() - outcomes.front());
    magnitude = std::max({magnitude, -outcomes.front(), outcomes.back()});
  }
  const Moments treated = moments_of(trial_.treated.outcomes);
  const Moments control = moments_of(trial_.control.outcomes);
  null_matters_ = treated.count > 0 && control.count > 0;
  if (null_matters_) {
    centre_ = mean_difference(treated, control);
    scale_ = std::sqrt(treated.variance_of_mean() + control.variance_of_mean());
  }
  if (!(scale_ > 0)) scale_ = (centre_ != 0 ? std::abs(centre_) : 1) / 10;
  // Finer steps would be lost in the outcomes' own rounding.
  scale_ = std::max({scale_, 1e-11 * magnitude, 1e-290});

  const std::vector<Direction> directions = named_directions(options.direction);
  choice_ = choose_solver(trial_, directions, options_, true);
  // Every Monte Carlo solver bounds the same number, and the search is the fastest on ranges.
  if (choice_.draws > 0) choice_.solver = SolverUsed::search;
  allowance_ = default_allowance(choice_) * options.effort;
  for (const Direction direction : directions) {
    const Problem problem = make_problem(trial_, direction, options_);
    if (problem.contradicted()) continue;
    directions_.push_back({direction, draws_for(problem, choice_, options.seed)});
    sweep_work_ = std::max(sweep_work_, kSweepWorkPerDraw * choice_.draws * problem.size_count());
  }
}

Decision NullProver::decide_direction(DirectionProofs& known, NullRange nulls, double allowance,
                                      Scope scope) {
  Goal goal = goal_for(options_);
  goal.scope = scope;
  std::vector<bool>& settled = goal.settled_sizes;
  for (const Proof& proof : known.proofs) {
    if (nulls.from < proof.nulls.from || nulls.to > proof.nulls.to) continue;
    settled.resize(proof.sizes.size());
    std::transform(settled.begin(), settled.end(), proof.sizes.begin(), settled.begin(),
                   std::logical_or<>());
  }
  if (!settled.empty() && std::count(settled.begin(), settled.end(), false) == 0)
    return Decision::reject;

  const Problem problem = make_problem(trial_, known.direction, options_, nulls);
  Budget budget(allowance, supervisor_);
  const Solution solution = solve(problem, choice_, known.draws, goal, budget);
  spent_ += budget.spent();
  supervisor_.check({});
  a_bound_failed_ |= solution.ending == Ending::bound_failed;
  // At the centre a rule of its own orders the outcomes, so a range that ends there does not speak
  // for it.
  if (nulls.from < nulls.to && nulls.from != centre_ && nulls.to != centre_) {
    Proof& proof = known.proofs.emplace_back(Proof{nulls, {}});
    for (const Bracket& size : solution.by_size) proof.sizes.push_back(size.upper <= goal.level);
  }
  return decide(solution.worst_p, options_);
}

Decision NullProver::decide_on(NullRange nulls, double allowance, Scope scope) {
  Decision decision = Decision::reject;
  for (auto known = directions_.begin(); known != directions_.end(); ++known) {
    const Decision here = decide_direction(*known, nulls, allowance, scope);
    if (here == Decision::reject) continue;
    decision = here;
    if (here == Decision::not_rejected || nulls.from < nulls.to) {
      // The direction that stood in the way is likely to do so again.
      std::iter_swap(directions_.begin(), known);
      break;
    }
  }
  return decision;
}

Decision NullProver::test_range(NullRange nulls, double work) {
  work = std::min(work, question_allowance());
  const auto decide_side = [&](NullRange side) {
    return side.from == side.to ? Decision::reject : decide_on(side, work);
  };
  if (nulls.to < centre_ || centre_ < nulls.from) return decide_side(nulls);
  // The outcomes' order turns at the centre, where a rule of its own breaks the tie.
  if (test(centre_) != Decision::reject) return Decision::not_rejected;
  const Decision below = decide_side({nulls.from, centre_});
  return below == Decision::reject ? decide_side({centre_, nulls.to}) : below;
}

void NullProver::prove_cheap_sizes(NullRange nulls) {
  if (choice_.draws == 0) return;
  for (DirectionProofs& known : directions_) {
    const auto same = [&](const Proof& proof) {
      return proof.nulls.from == nulls.from && proof.nulls.to == nulls.to;
    };
    if (std::none_of(known.proofs.begin(), known.proofs.end(), same)) {
      decide_direction(known, nulls, question_allowance(), Scope::cheap_sizes);
    }
  }
}

std::vector<double> NullProver::tie_nulls() const {
  if (options_.sampling != Sampling::automatic || choice_.draws == 0) return {};
  return paper::tie_nulls(trial_);
}

std::optional<Decision> NullProver::exact_test(double null) {
  constexpr double kLargestNull = 1e150;
  TestOptions options = options_;
  options.null_effect = std::clamp(null, -kLargestNull, kLargestNull);
  const Plan choice = choose_solver(trial_, named_directions(options.direction), options);
  if (choice.draws > 0) return std::nullopt;
  for (const DirectionProofs& known : directions_) {
    Budget budget(kInfinity, supervisor_);
    const Solution solution = solve(make_problem(trial_, known.direction, options), choice, {},
                                    goal_for(options), budget);
    a_bound_failed_ |= solution.ending == Ending::bound_failed;
    const Decision decision = decide(solution.worst_p, options);
    if (decision != Decision::reject) return decision;
  }
  return Decision::reject;
}

}  // namespace arate::paper
