#include "arate/paper/reporter_set.h"

#include <cmath>

#include "arate/paper/plan.h"
#include "arate/paper/solvers/asymptotic.h"
#include "arate/paper/solvers/draw_counter.h"
#include "arate/paper/solvers/exhaustive/exact_tail.h"

namespace arate {
namespace {

// P(T >= threshold) under the null.
using Tail = std::function<double(double)>;

NullDistribution histogram(const Tail& tail, double observed) {
  constexpr int kBins = 40;
  constexpr double kWidestBin = 2;
  NullDistribution distribution{0.25, {}, 1};
  while (distribution.bin_width < kWidestBin && observed < kInfinity &&
         observed > 0.9 * kBins * distribution.bin_width) {
    distribution.bin_width *= 2;
  }
  for (int bin = 1; bin <= kBins; ++bin) {
    const double beyond = std::min(tail(bin * distribution.bin_width), distribution.share_beyond);
    distribution.shares.push_back(distribution.share_beyond - beyond);
    distribution.share_beyond = beyond;
  }
  return distribution;
}

}  // namespace

TableResult evaluate_table(const Trial& trial, Direction direction,
                           const std::vector<int>& left_out, const TestOptions& options) {
  const Plan plan = choose_plan(trial, {direction}, options);
  const Problem problem = make_problem(trial, direction, options);
  const Table table = problem.table_without(left_out);
  const double observed = problem.observed(table);
  if (plan.solver == SolverUsed::shell) {
    const Tail tail = [&](double at) { return asymptotic_tail(problem, table.back(), at); };
    return {observed, tail(observed), histogram(tail, observed)};
  }
  if (plan.draws == 0) {
    Supervisor unlimited;
    Budget budget(kInfinity, unlimited);
    ExactTail exact(problem, budget);
    const Tail tail = [&](double at) {
      return exact.tail(table, problem.threshold(table, at)).lower;
    };
    return {observed, tail(observed), histogram(tail, observed)};
  }
  const Draws draws(problem.draw_shape(), plan.draws, options.seed);
  const DrawCounter counter(problem, draws);
  const std::vector<double> values = problem.slot_values(table);
  const std::vector<Sums> assigned = assigned_sums(draws.slots, values, counter.every_draw());
  const DrawCounter::View view(counter, table, sums_of(values));
  const auto count = [&](double at) {
    return view.count(counter.every_draw(), assigned, problem.threshold(table, at));
  };
  const Tail tail = [&](double at) { return static_cast<double>(count(at)) / draws.count; };
  return {observed, draws.p_value(count(observed)), histogram(tail, observed)};
}

double table_statistic(const Trial& table, Statistic statistic) {
  validate(table);
  TestOptions options;
  options.statistic = statistic;
  options.beta = 0;
  const Problem problem = make_problem(table, Direction::raises, options);
  return problem.observed(problem.candidates.below);
}

double pretest_p_value(const Trial& trial, Direction direction, int kept) {
  validate(trial);
  const Roles arms = roles(trial, direction);
  return pretest_tail(arms, std::clamp(kept, 0, arms.trimmed.reported()));
}

}  // namespace arate
