#include "arate/paper/reporter_set.h"

#include <cmath>

#include "arate/paper/solver_choice.h"
#include "arate/paper/solvers/draw_counter.h"
#include "arate/paper/solvers/exact_tail.h"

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
  const Plan choice = paper::choose_solver(trial, {direction}, options);
  const paper::Problem problem = paper::make_problem(trial, direction, options);
  const paper::ReporterSet set = problem.set_without(left_out);
  const double observed = problem.observed(set);
  if (choice.solver == SolverUsed::shell) {
    const Tail tail = [&](double at) { return paper::asymptotic_tail(problem, set.back(), at); };
    return {observed, tail(observed), histogram(tail, observed)};
  }
  if (choice.draws == 0) {
    paper::Budget unlimited;
    paper::ExactTail exact(problem, unlimited);
    const Tail tail = [&](double at) { return exact.tail(set, problem.threshold(set, at)).lower; };
    return {observed, tail(observed), histogram(tail, observed)};
  }
  const Draws draws(problem.draw_sizes(), choice.draws, options.seed);
  const paper::DrawCounter counter(problem, draws);
  const std::vector<double> values = problem.slot_values(set);
  const std::vector<paper::Sums> assigned =
      paper::assigned_sums(draws.slots, values, counter.every_draw());
  const paper::DrawCounter::View view(counter, set, paper::sums_of(values));
  const auto count = [&](double at) {
    return view.count(counter.every_draw(), assigned, problem.threshold(set, at));
  };
  const Tail tail = [&](double at) { return static_cast<double>(count(at)) / draws.count; };
  return {observed, draws.p_value(count(observed)), histogram(tail, observed)};
}

double table_statistic(const Trial& table, Statistic statistic) {
  validate(table);
  TestOptions options;
  options.statistic = statistic;
  options.beta = 0;
  const paper::Problem problem = paper::make_problem(table, Direction::raises, options);
  return problem.observed(problem.candidates.below);
}

double pretest_p_value(const Trial& trial, Direction direction, int kept) {
  validate(trial);
  const Roles arms = paper::roles(trial, direction);
  return pretest_tail(arms, std::clamp(kept, 0, arms.trimmed.reported()));
}

}  // namespace arate
