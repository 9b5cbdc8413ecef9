#include "arate/planning/population.h"

#include <algorithm>
#include <cmath>

#include "arate/planning/normal_pair.h"
#include "arate/stats/normal.h"

namespace arate::planning {
namespace {

void add_normal(std::vector<Part>& arm, double share, double mean, double correlation,
                double slope) {
  const double residual = std::sqrt(1 - correlation * correlation);
  const double spread = std::hypot(residual, correlation - slope);
  const double variance = spread * spread;
  arm.push_back(
      {share, mean, spread, {0, (correlation - slope) / variance}, {0, residual / variance}});
}

/// A part for each pair of an outcome and a baseline. `cut` gives the outcome's rate of 1s.
void add_events(std::vector<Part>& arm, double share, double cut, double baseline_rate,
                double latent, double slope) {
  const double rate = normal_cdf(cut);
  const double both =
      std::min({normal_pair_cdf(cut, normal_quantile(baseline_rate), latent), rate, baseline_rate});
  const double baseline_spread = std::sqrt(baseline_rate * (1 - baseline_rate));
  const double explained = (both - rate * baseline_rate) / baseline_spread;
  const double residual = std::sqrt(std::max(rate * (1 - rate) - explained * explained, 1e-12));
  const auto add = [&](double outcome, double baseline, double chance) {
    const double standard = (baseline - baseline_rate) / baseline_spread;
    arm.push_back({share * chance,
                   outcome - slope * baseline,
                   0,
                   {standard},
                   {(outcome - rate - explained * standard) / residual}});
  };
  add(1, 1, both);
  add(1, 0, rate - both);
  add(0, 1, baseline_rate - both);
  add(0, 0, 1 - rate - baseline_rate + both);
}

}  // namespace

Population Population::mirrored() const {
  Population mirror{other, capped};
  for (std::vector<Part>* arm : {&mirror.capped, &mirror.other}) {
    for (Part& part : *arm) {
      part.mean = -part.mean;
      part.baseline.level = -part.baseline.level;
      part.residual.level = -part.residual.level;
    }
  }
  return mirror;
}

Population population_of(const Request& request, double effect, double slope) {
  // An outcome of 0 or 1 is a normal value that is cut, so both kinds shift in the same way.
  Arms means{effect, 0};
  double rate = request.control_rate.value_or(0);
  double correlation = request.baseline_correlation;
  if (request.control_rate) {
    if (request.sign() < 0) rate = 1 - rate;
    means = {normal_quantile(rate + effect), normal_quantile(rate)};
    correlation = latent_correlation(rate, correlation);
  }
  const auto add = [&](std::vector<Part>& arm, double share, double mean) {
    if (share <= 0) return;
    if (request.control_rate) return add_events(arm, share, mean, rate, correlation, slope);
    add_normal(arm, share, mean, correlation, slope);
  };
  const double always = std::min(request.reporting.treated, request.reporting.control);
  Population population;
  add(population.capped, always, means.treated);
  add(population.other, always, means.control);
  add(population.capped, request.reporting.treated - always, means.treated - request.one_arm_shift);
  add(population.other, request.reporting.control - always, means.control + request.one_arm_shift);
  return population;
}

}  // namespace arate::planning
