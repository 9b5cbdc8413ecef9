#include "arate/paper/solvers/glpk/subproblem.h"

#include "arate/paper/solvers/glpk/analytic_bounds.h"
#include "arate/paper/solvers/tangent.h"

namespace arate::paper {

Subproblem::Subproblem(const DrawCounter& counter, const SetBox& box, const ReporterSet& anchor,
                       double from, double to)
    : counter_(counter), variables_(counter.problem(), box), anchor_(anchor), to_(to) {
  const Problem& problem = counter.problem();
  const Draws& draws = counter.draws();
  const double threshold = problem.bound_threshold(from);
  const AnalyticBounds analytic(problem, draws, box);
  const std::vector<double> values = problem.slot_values(anchor);
  const std::vector<Sums> assigned = assigned_sums(draws.slots, values, counter.every_draw());
  const DrawCounter::View view(counter, anchor, sums_of(values));
  std::vector<double> weights(values.size(), 1);
  const Linear sum_change = variables_.weighted_change(weights, anchor);
  const double movement = sum_change.size();

  for (int draw = 0; draw < draws.count; ++draw) {
    if (analytic.largest_statistic(draw) < threshold) continue;
    const DrawnArms arms = view.arms(draw, assigned[draw]);
    const double need = threshold - view.balance_term(arms);
    const auto tangents = need > 0 ? DrawTangents::make(draw, arms, need, movement) : std::nullopt;
    bool settled = !tangents;
    std::vector<Linear> sides;
    for (const double sign : {1.0, -1.0}) {
      if (settled) break;
      const Tangent tangent = tangents->tangent(sign);
      for (int slot = 0; slot < box.kept(); ++slot) {
        const bool in_first_arm = draws.slots.assigned(draw, slot);
        weights[slot] =
            (in_first_arm ? tangent.form.assigned : tangent.form.unassigned).at(values[slot]);
      }
      Linear side = variables_.weighted_change(weights, anchor);
      side.constant += tangent.margin;
      settled = variables_.least(side) >= 0;
      if (variables_.may_hold(side)) sides.push_back(std::move(side));
    }
    if (settled) {
      ++settled_;
    } else if (!sides.empty()) {
      open_.push_back(std::move(sides));
    }
  }
}

// The observed statistic is at most `to_` when |difference| <= c * deviation. The deviation is
// concave in the reporter set's sum and sum of squares, so it lies below its tangent at any set.
std::vector<Constraint> Subproblem::observed_limit(const ReporterSet& at) const {
  const Problem& problem = counter_.problem();
  const int kept = at.back();
  if (to_ > kLargestNeed || problem.fixed.size() == 0) return {};
  const Moments arm = moments_of(problem.slot_values(at));
  const double deviation =
      std::sqrt(arm.variance_of_mean() + problem.fixed_moments.variance_of_mean());
  // Further from 0 than this, the squares' coefficients would cancel.
  if (deviation <= 1e-4 * std::abs(arm.mean())) return {};
  const double c =
      std::sqrt(std::max(0.0, to_ * (1 + 1e-6) + 1e-6 - problem.imbalance(kept)(kept)));
  const double pull = c / (2 * deviation * square(kept));
  const Linear sum = variables_.weighted_change(std::vector<double>(kept, 1), at);
  const Linear squares = variables_.squares_change(at);

  std::vector<Constraint> constraints;
  for (const double sign : {1.0, -1.0}) {
    const double per_sum = -2 * arm.mean() * pull - sign / kept;
    Linear room = sum.combined(per_sum, squares, pull);
    room.constant += c * deviation - sign * mean_difference(arm, problem.fixed_moments);
    if (variables_.least(room) < 0) constraints.push_back(variables_.at_least_zero(room));
  }
  return constraints;
}

GlpkOutcome Subproblem::solve(double bound, double work, Ledger& ledger, Budget& budget) const {
  BinaryProgramme programme{variables_.count(), variables_.count(), variables_.ordering(), {}, {}};
  for (const Constraint& limit : observed_limit(anchor_)) programme.constraints.push_back(limit);
  Constraint counted;
  for (const std::vector<Linear>& sides : open_) {
    Constraint one_sign{{}, -1};
    for (const Linear& side : sides) {
      const int variable = programme.variables++;
      programme.constraints.push_back(variables_.at_least_zero(side, variable));
      counted.add(variable, 1);
      one_sign.add(variable, -1);
    }
    if (sides.size() > 1) programme.constraints.push_back(one_sign);
  }
  // Half a draw of slack keeps GLPK's tolerances away from the verdict.
  const auto more_than_enough = [&] {
    const double aim = ledger.next_aim(bound);
    counted.at_least = counter_.draws().most_reaching(aim) - settled_ + 0.5;
    return counted;
  };
  programme.constraints.push_back(more_than_enough());

  programme.exclude = [&](const std::vector<bool>& values) {
    const ReporterSet set = variables_.set(values);
    const double best_before = ledger.lower();
    ledger.found(set, counter_.p_value(set));
    budget.spend(DrawCounter::work(set.back(), counter_.draws().count));
    std::vector<Constraint> constraints;
    if (counter_.problem().observed(set) > to_) constraints = observed_limit(set);
    if (ledger.lower() > best_before) constraints.push_back(more_than_enough());
    constraints.push_back(variables_.excluding(set));
    return constraints;
  };
  const double stop_at = budget.spent() + work;
  programme.abandon = [&] {
    return budget.spent() > stop_at || ledger.out_of_budget() || ledger.enough() >= 1;
  };
  return exhaust(programme, budget);
}

}  // namespace arate::paper
