#include "arate/paper/solvers/glpk/decomposition.h"

#include <array>
#include <cmath>
#include <queue>

#include "arate/paper/solvers/tangent.h"
#include "arate/stats/bisect.h"

namespace arate::paper {
namespace {

// An arm whose units are each known to lie between two values.
struct ArmLimits {
  std::vector<std::pair<double, double>> units;
  Moments low;
  Moments high;
  double magnitude = 0;

  void add(double least, double largest) {
    units.emplace_back(least, largest);
    low.add(least);
    high.add(largest);
    magnitude = std::max({magnitude, std::abs(least), std::abs(largest)});
  }

  // Wherever the mean lies, each unit is at least its distance from the mean's range away.
  double least_variance() const {
    const double error = 1e-13 * magnitude;
    double spread = 0;
    for (const auto& [least, largest] : units) {
      spread += square(std::max({0.0, least - high.mean() - error, low.mean() - largest - error}));
    }
    return spread / square(low.count);
  }
};

// GLPK's first try at a subproblem gets this much work, and each later one twice the last.
constexpr double kFirstTryWork = 5e6;
// Narrower intervals, in units of t, are not bisected.
constexpr double kNarrowest = 0.01;
// GLPK's work grows steeply with the draws that must go, and a narrower interval leaves fewer. So
// while they are more than this, the first few splits are made untried.
constexpr int kLargestSurplus = 20;
constexpr double kMostUntriedWork = 16 * kFirstTryWork;

// The reporter sets of one size whose observed statistic lies in [from, to].
struct GlpkNode {
  double bound = 1;
  int kept = 0;
  double from = 0;
  double to = kInfinity;
  double work = kFirstTryWork;

  bool operator<(const GlpkNode& other) const {
    return std::tuple(bound, other.from, kept) < std::tuple(other.bound, from, other.kept);
  }
};

// The sums that reporter sets with an observed statistic of at most `statistic` can have.
SumRange sums_within(const ObservedBounds& observed, double statistic) {
  constexpr int kSteps = 1 << 20;
  const auto limit = [&](double end, double beyond) {
    const auto sum_at = [&](int step) {
      return observed.weakest_sum() + (end - observed.weakest_sum()) * step / kSteps;
    };
    const int step = first_true(1, kSteps, [&](int at) {
      const SumRange outside{std::min(sum_at(at), beyond), std::max(sum_at(at), beyond)};
      return observed.least_statistic(outside) > statistic * (1 + 1e-9);
    });
    return step < kSteps ? sum_at(step) : beyond;
  };
  return {limit(observed.extent().from, -kInfinity), limit(observed.extent().to, kInfinity)};
}

class GlpkSolver {
 public:
  GlpkSolver(const Problem& problem, const Draws& draws, const Goal& goal, Budget& budget)
      : problem_(problem),
        draws_(draws),
        budget_(budget),
        bracket_(problem, goal, budget),
        counter_(problem, draws),
        all_sizes_(problem) {}

  Solution solve() {
    try_likely_witnesses(counter_, all_sizes_, bracket_, budget_);
    for (int kept = problem_.fewest_kept; kept <= problem_.candidates.size(); ++kept) {
      open_.push({1, kept, ObservedBounds(problem_, all_sizes_, kept).least_statistic()});
    }
    while (!open_.empty() && open_.top().bound > bracket_.enough() && !bracket_.out_of_budget()) {
      const GlpkNode node = open_.top();
      bracket_.report(std::sqrt(budget_.share_spent()), node.bound);
      open_.pop();
      work_on(node);
    }
    for (; !open_.empty(); open_.pop()) bracket_.proved(open_.top().kept, open_.top().bound);
    Solution solution = bracket_.finish();
    if (failed_ && solution.ending == Ending::work_budget) solution.ending = Ending::solver_error;
    return solution;
  }

 private:
  void work_on(GlpkNode node) {
    const ObservedBounds observed(problem_, all_sizes_, node.kept);
    SetBox box(problem_.candidates, node.kept);
    if (!box.restrict(sums_within(observed, node.to))) return bracket_.proved(node.kept, 0);
    const ExtremeSums sums(problem_, box);
    const ReporterSet anchor = ObservedBounds(problem_, sums, node.kept).pick().set(box);
    const double anchor_p = counter_.p_value(anchor);
    bracket_.found(anchor, anchor_p);
    budget_.spend(100.0 * draws_.count * problem_.units);
    if (box.single()) return bracket_.proved(node.kept, anchor_p);

    const Subproblem subproblem(counter_, box, anchor, node.from, node.to);
    node.bound = std::min(node.bound, draws_.p_value(subproblem.analytic_bound()));
    if (node.bound <= bracket_.enough()) return bracket_.proved(node.kept, node.bound);
    const double low = std::sqrt(node.from);
    const double high = std::sqrt(node.to);
    const bool can_split = high - low > kNarrowest && node.from < kLargestNeed && node.work < 1e12;
    const int surplus =
        subproblem.analytic_bound() - draws_.most_reaching(bracket_.next_aim(node.bound));
    const bool premature = can_split && surplus > kLargestSurplus && node.work < kMostUntriedWork;
    const GlpkOutcome outcome = premature
                                    ? GlpkOutcome::abandoned
                                    : subproblem.solve(node.bound, node.work, bracket_, budget_);
    if (outcome == GlpkOutcome::infeasible) {
      const double aim = bracket_.next_aim(node.bound);
      node.bound = std::min(node.bound, draws_.p_value(draws_.most_reaching(aim)));
      return open_.push(node);
    }

    node.work *= 2;
    if (can_split) {
      GlpkNode upper = node;
      node.to = upper.from =
          square(high == kInfinity ? low + 0.5 + low / 8 : low + (high - low) / 3);
      open_.push(upper);
    }
    if (outcome == GlpkOutcome::failed && node.work > 64 * kFirstTryWork) {
      failed_ = true;
      return bracket_.proved(node.kept, node.bound);
    }
    open_.push(node);
  }

  const Problem& problem_;
  const Draws& draws_;
  Budget& budget_;
  RunningBracket bracket_;
  DrawCounter counter_;
  ExtremeSums all_sizes_;
  std::priority_queue<GlpkNode> open_;
  bool failed_ = false;
};

}  // namespace

std::vector<double> analytic_bounds(const Problem& problem, const Draws& draws, const SetBox& box) {
  const Imbalance imbalance = problem.imbalance(box.kept());
  const std::vector<double> lowest = problem.slot_values(box.lowest());
  const std::vector<double> highest = problem.slot_values(box.highest());
  std::vector<double> largest(draws.count);
  for (int draw = 0; draw < draws.count; ++draw) {
    std::array<ArmLimits, 2> arms;
    for (int unit = 0; unit < problem.fixed.size(); ++unit) {
      const double value = problem.fixed.values[unit];
      arms[draws.fixed.assigned(draw, unit) ? 0 : 1].add(value, value);
    }
    for (int slot = 0; slot < box.kept(); ++slot) {
      arms[draws.slots.assigned(draw, slot) ? 0 : 1].add(lowest[slot], highest[slot]);
    }
    const auto& [first, second] = arms;
    largest[draw] = imbalance(first.low.count);
    if (first.units.empty() || second.units.empty()) continue;
    const double difference =
        std::max(mean_difference(first.high, second.low), mean_difference(second.high, first.low)) +
        1e-13 * (first.magnitude + second.magnitude);
    largest[draw] += studentized(difference, first.least_variance() + second.least_variance());
  }
  return largest;
}

Subproblem::Subproblem(const DrawCounter& counter, const SetBox& box, const ReporterSet& anchor,
                       double from, double to)
    : counter_(counter), variables_(counter.problem(), box), anchor_(anchor), to_(to) {
  const Problem& problem = counter.problem();
  const Draws& draws = counter.draws();
  const double threshold = problem.bound_threshold(from);
  const std::vector<double> largest = analytic_bounds(problem, draws, box);
  const std::vector<double> values = problem.slot_values(anchor);
  const std::vector<Sums> assigned = assigned_sums(draws.slots, values, counter.every_draw());
  const DrawCounter::View view(counter, anchor, sums_of(values));
  std::vector<double> weights(values.size(), 1);
  const Linear sum_change = variables_.weighted_change(weights, anchor);
  const double movement = sum_change.size();

  for (int draw = 0; draw < draws.count; ++draw) {
    if (largest[draw] < threshold) continue;
    const DrawnArms arms = view.arms(draw, assigned[draw]);
    const double need = threshold - view.balance_term(arms);
    const auto tangents = need > 0 ? DrawTangents::make(draw, arms, need, movement) : std::nullopt;
    bool settled = !tangents;
    std::vector<Linear> sides;
    for (const double sign : {1.0, -1.0}) {
      if (settled) break;
      const SlotForm form = tangents->form(sign);
      for (int slot = 0; slot < box.kept(); ++slot) {
        const bool in_first_arm = draws.slots.assigned(draw, slot);
        weights[slot] = (in_first_arm ? form.assigned : form.unassigned).at(values[slot]);
      }
      Linear side = variables_.weighted_change(weights, anchor);
      side.constant += tangents->margin(sign);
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

GlpkOutcome Subproblem::solve(double bound, double work, RunningBracket& bracket,
                              Budget& budget) const {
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
    const double aim = bracket.next_aim(bound);
    counted.at_least = counter_.draws().most_reaching(aim) - settled_ + 0.5;
    return counted;
  };
  programme.constraints.push_back(more_than_enough());

  programme.exclude = [&](const std::vector<bool>& values) {
    const ReporterSet set = variables_.set(values);
    const double best_before = bracket.lower();
    bracket.found(set, counter_.p_value(set));
    budget.spend(DrawCounter::work(set.back(), counter_.draws().count));
    std::vector<Constraint> constraints;
    if (counter_.problem().observed(set) > to_) constraints = observed_limit(set);
    if (bracket.lower() > best_before) constraints.push_back(more_than_enough());
    constraints.push_back(variables_.excluding(set));
    return constraints;
  };
  const double stop_at = budget.spent() + work;
  programme.abandon = [&] {
    return budget.spent() > stop_at || bracket.out_of_budget() || bracket.enough() >= 1;
  };
  return exhaust(programme, budget);
}

Solution solve_glpk(const Problem& problem, const Draws& draws, const Goal& goal, Budget& budget) {
  return GlpkSolver(problem, draws, goal, budget).solve();
}

}  // namespace arate::paper
