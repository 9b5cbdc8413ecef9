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
    if (problem.contradicted()) continue;
    parts_.push_back({direction, draws_for(problem, plan_, options.seed)});
    sweep_work_ = std::max(sweep_work_, kSweepWorkPerDraw * plan_.draws * problem.size_count());
  }
}

Decision NullProver::decide_part(Part& part, NullRange nulls, double allowance, Aim aim) {
  Goal goal = goal_for(options_);
  goal.survey = aim == Aim::survey;
  goal.witnesses_only = aim == Aim::witness;
  std::vector<bool>& settled = goal.settled_sizes;
  for (const Proof& proof : part.proofs) {
    if (nulls.from < proof.nulls.from || nulls.to > proof.nulls.to) continue;
    settled.resize(proof.sizes.size());
    std::transform(settled.begin(), settled.end(), proof.sizes.begin(), settled.begin(),
                   std::logical_or<>());
  }
  if (!settled.empty() && std::count(settled.begin(), settled.end(), false) == 0)
    return Decision::reject;

  const Problem problem = make_problem(trial_, part.direction, options_, nulls);
  Budget budget(allowance, supervisor_);
  const Solution solution = solve(problem, plan_, part.draws, goal, budget);
  spent_ += budget.spent();
  supervisor_.check({});
  a_bound_failed_ |= solution.ending == Ending::bound_failed;
  // At the centre a rule of its own orders the outcomes, so a range that ends there does not speak
  // for it.
  if (nulls.from < nulls.to && nulls.from != centre_ && nulls.to != centre_) {
    Proof& proof = part.proofs.emplace_back(Proof{nulls, {}});
    for (const Bracket& size : solution.by_size) proof.sizes.push_back(size.upper <= goal.level);
  }
  return decide(solution.worst_p, options_);
}

Decision NullProver::decide_on(NullRange nulls, double allowance, Aim aim) {
  Decision decision = Decision::reject;
  for (auto part = parts_.begin(); part != parts_.end(); ++part) {
    const Decision here = decide_part(*part, nulls, allowance, aim);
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

bool NullProver::has_witness(double null) {
  return decide_on({null, null}, question_allowance(), Aim::witness) == Decision::not_rejected;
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

void NullProver::survey(NullRange nulls) {
  if (plan_.draws == 0) return;
  for (Part& part : parts_) {
    const auto same = [&](const Proof& proof) {
      return proof.nulls.from == nulls.from && proof.nulls.to == nulls.to;
    };
    if (std::none_of(part.proofs.begin(), part.proofs.end(), same)) {
      decide_part(part, nulls, question_allowance(), Aim::survey);
    }
  }
}

std::vector<double> NullProver::tie_nulls() const {
  if (options_.sampling != Sampling::automatic || plan_.draws == 0) return {};
  return paper::tie_nulls(trial_);
}

std::optional<Decision> NullProver::exact_test(double null) {
  constexpr double kLargestNull = 1e150;
  TestOptions options = options_;
  options.null_effect = std::clamp(null, -kLargestNull, kLargestNull);
  const Plan plan = choose_plan(trial_, named_directions(options.direction), options);
  if (plan.draws > 0) return std::nullopt;
  for (const Part& part : parts_) {
    Budget budget(kInfinity, supervisor_);
    const Solution solution =
        solve(make_problem(trial_, part.direction, options), plan, {}, goal_for(options), budget);
    a_bound_failed_ |= solution.ending == Ending::bound_failed;
    const Decision decision = decide(solution.worst_p, options);
    if (decision != Decision::reject) return decision;
  }
  return Decision::reject;
}

}  // namespace arate::paper
