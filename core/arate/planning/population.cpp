#include "arate/planning/population.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "arate/planning/normal_pair.h"
#include "arate/stats/normal.h"

namespace arate::planning {
namespace {

void add_normal(std::vector<Subpopulation>& arm, double share, double mean, double correlation,
                double slope) {
  const double residual = std::sqrt(1 - correlation * correlation);
  const double spread = std::hypot(residual, correlation - slope);
  const double variance = spread * spread;
  arm.push_back(
      {share, mean, spread, {0, (correlation - slope) / variance}, {0, residual / variance}});
}

/// A subpopulation for each pair of an outcome and a baseline. `cut` gives the outcome's rate of
/// 1s.
void add_events(std::vector<Subpopulation>& arm, double share, double cut, double baseline_rate,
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

/// Adds their score v - c, for all their values or those up to c. Returns the share so counted.
double add_score(Score& score, const Subpopulation& some, double cut, bool capped) {
  const double offset = some.mean - cut;
  const double variance = some.spread * some.spread;
  double below = !capped || offset <= 0 ? 1 : 0;
  double edge = 0;
  if (capped && variance > 0) {
    below = normal_cdf(-offset / some.spread);
    edge =
        some.spread * std::exp(-offset * offset / (2 * variance)) / std::sqrt(2 * std::numbers::pi);
  }
  const double mean = offset * below - edge;
  const auto with = [&](Line line) { return line.level * mean + line.slope * variance * below; };
  score.mean += some.share * mean;
  score.square += some.share * (offset * mean + variance * below);
  score.with_baseline += some.share * with(some.baseline);
  score.with_residual += some.share * with(some.residual);
  return some.share * below;
}

std::vector<double> cut_values(const Population& population) {
  std::vector<double> values;
  for (const std::vector<Subpopulation>* arm : {&population.capped, &population.other}) {
    for (const Subpopulation& some : *arm) values.push_back(some.mean);
  }
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  const double spread = population.capped.front().spread;
  if (spread == 0) return values;

  constexpr int kSteps = 160;
  const double lowest = values.front() - 4 * spread;
  const double step = (values.back() + 6 * spread - lowest) / kSteps;
  values.resize(kSteps + 1);
  for (int index = 0; index <= kSteps; ++index) values[index] = lowest + index * step;
  return values;
}

}  // namespace

Population Population::mirrored() const {
  Population mirror{other, capped};
  for (std::vector<Subpopulation>* arm : {&mirror.capped, &mirror.other}) {
    for (Subpopulation& some : *arm) {
      some.mean = -some.mean;
      some.baseline.level = -some.baseline.level;
      some.residual.level = -some.residual.level;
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
  const auto add = [&](std::vector<Subpopulation>& arm, double share, double mean) {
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

std::vector<Cut> cuts_of(const Population& population) {
  std::vector<Cut> cuts;
  for (const double value : cut_values(population)) {
    Cut& cut = cuts.emplace_back(Cut{value});
    for (const Subpopulation& some : population.capped)
      cut.capped_below += add_score(cut.capped, some, value, true);
    for (const Subpopulation& some : population.other) {
      cut.other_below += add_score(cut.other_capped, some, value, true);
      add_score(cut.other, some, value, false);
    }
  }
  return cuts;
}

}  // namespace arate::planning
