#include "arate/planning/confirm.h"

#include <algorithm>
#include <cmath>

#include "arate/planning/normal_pair.h"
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
  if (request.method == Method::randomization) return request.reps.value_or(600);
  return request.reps.value_or(std::clamp(kUnitsInARun / units / 100 * 100, 600, 2000));
}

/// How many simulation errors a run lies above a power.
double errors_above(const Run& run, double power) {
  return (run.power() - power) / std::sqrt(power * (1 - power) / run.reps);
}

}  // namespace

double Run::standard_error() const {
  return std::sqrt(power() * (1 - power()) / reps);
}

int first_rep_after(const std::vector<Run>& runs) {
  int first = 1;
  for (const Run& run : runs) first += run.reps;
  return first;
}

double corrected(double power, double correction) {
  if (power <= 0 || power >= 1) return power;
  return normal_cdf(normal_quantile(power) + correction);
}

int most_simulated_units(const Request& request) {
  return request.method == Method::randomization ? 1'000 : 20'000;
}

Answer answer_after(const Request& request, const std::vector<Run>& runs) {
  Answer answer{solve(request, request.power)};
  const auto correction_of = [&](const Run& run) {
    return quantile_of(run.power()) - quantile_of(power_at(request, run.point));
  };
  if (!runs.empty()) {
    const Run& last = runs.back();
    if (request.question() == Question::power) return {last.point, correction_of(last), last};
    // A run that chance can explain leaves its point as it is.
    if (std::abs(errors_above(last, request.power)) <= 2)
      return {last.point, runs.size() > 1 ? correction_of(last) : 0, last};

    answer.correction = correction_of(last);
    answer.point = solve(request, corrected(request.power, -answer.correction));
    const bool repeats = std::any_of(runs.begin(), runs.end(),
                                     [&](const Run& run) { return run.point == answer.point; });
    if (repeats || runs.size() >= kMostRuns) {
      // Power moves in steps when clusters are few. Take the least that was seen to be enough.
      const Run* least = nullptr;
      for (const Run& run : runs) {
        if (errors_above(run, request.power) > 0 && (!least || run.power() < least->power()))
          least = &run;
      }
      if (least != nullptr) return {least->point, correction_of(*least), *least};
      return answer;
    }
  }
  if (answer.point) answer.reps_wanted = reps_at(request, *answer.point);
  return answer;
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
