#include "arate/planning/confirm.h"

#include <algorithm>
#include <cmath>
#include <span>

#include "arate/paper/solver_choice.h"
#include "arate/planning/formula.h"
#include "arate/planning/normal_pair.h"
#include "arate/simulate/replicate.h"
#include "arate/stats/normal.h"

namespace arate::planning {
namespace {

constexpr std::size_t kMostRuns = 4;

double quantile_of(double power) {
  return normal_quantile(std::clamp(power, 0.001, 0.999));
}

int reps_at(const Request& request, Point point) {
  constexpr int kUnitsInARun = 3'200'000;
  constexpr int kMostInAScenario = 5'000'000;
  const int units = point.size * request.cluster_size;
  if (units > (request.reps ? kMostInAScenario : most_simulated_units(request))) return 0;
  if (request.method == Method::randomization) return request.reps.value_or(kFewestToConfirm);
  return request.reps.value_or(
      std::clamp(kUnitsInARun / units / 100 * 100, kFewestToConfirm, 2000));
}

/// How many simulation errors a run lies above a power.
double errors_above(const Run& run, double power) {
  return (run.power() - power) / std::sqrt(power * (1 - power) / run.reps);
}

/// What the budget allows of the run at `point`, which is the last run if that is under way.
NextTrials next_at(const Request& request, Point point, const std::vector<Run>& runs) {
  NextTrials next;
  std::int64_t left = kPlanBudget;
  for (const Run& run : runs) {
    next.first += run.reps;
    left -= run.work;
  }
  std::int64_t each = usual_work(request, point);
  if (!runs.empty() && runs.back().point == point) {
    next.done = runs.back().reps;
    each = std::max(each, runs.back().work / next.done);
  }
  next.count = reps_at(request, point) - next.done;
  next.expected = next.done + next.count;
  if (request.reps) return next;

  const auto covered = static_cast<int>(std::max<std::int64_t>(left / each, 0));
  next.count = next.done == 0 && covered < kFewestToBegin ? 0 : std::min(next.count, covered);
  next.expected = next.done + next.count;
  // The paper's search may take far more than the usual work, so its cost is learnt in steps.
  if (request.method == Method::randomization)
    next.count = std::min({next.count, std::max(4, next.done), std::max(2, covered / 4)});
  return next;
}

double correction_of(const Request& request, const Run& run) {
  return quantile_of(run.power()) - quantile_of(power_at(request, run.point));
}

Answer confirmed_by(const Request& request, const Run& run) {
  return {run.point, correction_of(request, run), run};
}

/// The answer from the formula's curve, moved to pass through the last of the runs.
Answer adjusted_to(const Request& request, std::span<const Run> runs) {
  if (runs.empty()) return {solve(request, request.power)};
  const double correction = correction_of(request, runs.back());
  return {solve(request, corrected(request.power, -correction)), correction};
}

/// A few trials, with none to follow, may move the answer only to the safe side.
Answer after_short_run(const Request& request, std::span<const Run> runs) {
  const double expected = request.question() == Question::power
                              ? std::clamp(power_at(request, runs.back().point), 0.001, 0.999)
                              : request.power;
  const bool falls_short = errors_above(runs.back(), expected) < -2;
  Answer answer = adjusted_to(request, runs.first(runs.size() - (falls_short ? 0 : 1)));
  answer.over_budget = true;
  return answer;
}

}  // namespace

double Run::standard_error() const {
  return std::sqrt(power() * (1 - power()) / reps);
}

double corrected(double power, double correction) {
  if (power <= 0 || power >= 1) return power;
  return normal_cdf(normal_quantile(power) + correction);
}

int most_simulated_units(const Request& request) {
  return request.method == Method::randomization ? 1'000 : 20'000;
}

Answer answer_after(const Request& request, const std::vector<Run>& runs) {
  if (!runs.empty()) {
    const Run& last = runs.back();
    if (const NextTrials next = next_at(request, last.point, runs); next.count > 0) {
      Answer so_far = adjusted_to(request, std::span(runs).first(runs.size() - 1));
      so_far.next = next;
      return so_far;
    }
    if (last.reps < std::min(kFewestToConfirm, reps_at(request, last.point)))
      return after_short_run(request, runs);
    if (request.question() == Question::power) return confirmed_by(request, last);
    // A run that chance can explain leaves its point as it is.
    if (std::abs(errors_above(last, request.power)) <= 2)
      return {last.point, runs.size() > 1 ? correction_of(request, last) : 0, last};
  }
  Answer answer = adjusted_to(request, runs);
  const bool repeats = std::any_of(runs.begin(), runs.end(),
                                   [&](const Run& run) { return run.point == answer.point; });
  if (repeats || runs.size() >= kMostRuns) {
    // Power moves in steps when clusters are few. Take the least that was seen to be enough.
    const Run* least = nullptr;
    for (const Run& run : runs) {
      if (errors_above(run, request.power) > 0 && (!least || run.power() < least->power()))
        least = &run;
    }
    return least != nullptr ? confirmed_by(request, *least) : answer;
  }
  if (!answer.point) return answer;
  answer.next = next_at(request, *answer.point, runs);
  answer.over_budget = answer.next.count == 0 && reps_at(request, *answer.point) > 0;
  return answer;
}

std::int64_t usual_work(const Request& request, Point point) {
  const std::int64_t units = std::int64_t{point.size} * request.cluster_size;
  const int draws = test_options_of(request).draws;
  if (request.method == Method::randomization) return draws * (700 + 11 * units);
  if (!request.uses_design_test()) return 700 * units;
  // The design test lists the assignments when they are fewer than the draws.
  const int treated = request.treated_of(point.size);
  const double passes = assignments_up_to(point.size, treated, draws);
  const auto weighed = static_cast<double>(units);
  const double weighing = 1400 * weighed + passes * (220 + 0.7 * weighed);
  return std::llround((request.baseline_correlation > 0 ? 2.6 : 1) * weighing +
                      passes * 1.4 * treated);
}

Run simulate_trials(const Request& request, Point point, int first, int count) {
  const Scenario scenario = scenario_at(request, point);
  TestOptions options = test_options_of(request);
  const std::int64_t usual = usual_work(request, point);
  const double allowance = paper::default_allowance({});
  Run run{point, count, 0, count * usual};
  for (int rep = first; rep < first + count; ++rep) {
    // Raising the effort until a trial is decided tells roughly how much work its search took.
    options.effort = request.method == Method::randomization
                         ? std::min(1.0, 2 * static_cast<double>(usual) / allowance)
                         : 1;
    Tally tally = replicate(scenario, options, rep, Rivals::skipped);
    while (tally.undecided > 0 && options.effort < 1) {
      options.effort = std::min(1.0, 8 * options.effort);
      tally = replicate(scenario, options, rep, Rivals::skipped);
      run.work += std::llround((tally.undecided > 0 ? 1 : 0.4) * options.effort * allowance);
    }
    run.rejections += tally.rejections;
  }
  return run;
}

void add_trials(std::vector<Run>& runs, const Run& trials) {
  if (runs.empty() || runs.back().point != trials.point) runs.push_back({trials.point});
  runs.back().reps += trials.reps;
  runs.back().rejections += trials.rejections;
  runs.back().work += trials.work;
}

Scenario scenario_at(const Request& request, Point point) {
  const Arms& reporting = request.reporting;
  Scenario scenario;
  scenario.units = point.size * request.cluster_size;
  scenario.treated = request.treated_of(point.size) * request.cluster_size;
  scenario.always_share = std::min(reporting.treated, reporting.control);
  scenario.if_share = reporting.treated - scenario.always_share;
  scenario.if_control_share = reporting.control - scenario.always_share;
  scenario.effect = request.sign() * point.effect;
  scenario.if_control_shift = request.sign() * request.one_arm_shift;
  scenario.if_shift = -scenario.if_control_shift;
  scenario.cluster_size = request.cluster_size;
  scenario.size_variation = request.size_variation;
  scenario.cluster_correlation = request.cluster_correlation;
  scenario.baseline_correlation = request.baseline_correlation;
  if (const std::optional<double> rate = request.control_rate) {
    scenario.event_rate = *rate;
    scenario.cluster_correlation =
        latent_correlation(*rate + scenario.effect / 2, request.cluster_correlation);
    scenario.baseline_correlation = latent_correlation(*rate, request.baseline_correlation);
  }
  return scenario;
}

TestOptions test_options_of(const Request& request) {
  TestOptions options;
  options.method = request.method;
  options.direction = request.direction;
  options.alternative = request.alternative;
  options.alpha = request.alpha;
  options.beta = request.beta();
  options.seed = request.seed;
  options.stop_at = StopAt::decision;
  // With ten draws in the tail, the test has within a point of the power that endless draws give.
  options.sampling = Sampling::monte_carlo;
  options.draws = static_cast<int>(std::ceil(10 / request.tail() - 1e-6)) - 1;
  return options;
}

}  // namespace arate::planning
