#include "arate/planning/cuts.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "arate/stats/normal.h"

namespace arate::planning {
namespace {

/// Adds the part's score v - c, for all its values or those up to c. Returns the share so counted.
double add_score(Score& score, const Part& part, double cut, bool capped) {
  const double offset = part.mean - cut;
  const double variance = part.spread * part.spread;
  double below = !capped || offset <= 0 ? 1 : 0;
  double edge = 0;
  if (capped && variance > 0) {
    below = normal_cdf(-offset / part.spread);
    edge =
        part.spread * std::exp(-offset * offset / (2 * variance)) / std::sqrt(2 * std::numbers::pi);
  }
  const double mean = offset * below - edge;
  const auto with = [&](Line line) { return line.level * mean + line.slope * variance * below; };
  score.mean += part.share * mean;
  score.square += part.share * (offset * mean + variance * below);
  score.with_baseline += part.share * with(part.baseline);
  score.with_residual += part.share * with(part.residual);
  return part.share * below;
}

std::vector<double> cut_values(const Population& population) {
  std::vector<double> values;
  for (const std::vector<Part>* arm : {&population.capped, &population.other}) {
    for (const Part& part : *arm) values.push_back(part.mean);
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

std::vector<Cut> cuts_of(const Population& population) {
  std::vector<Cut> cuts;
  for (const double value : cut_values(population)) {
    Cut& cut = cuts.emplace_back(Cut{value});
    for (const Part& part : population.capped)
      cut.capped_below += add_score(cut.capped, part, value, true);
    for (const Part& part : population.other) {
      cut.other_below += add_score(cut.other_capped, part, value, true);
      add_score(cut.other, part, value, false);
    }
  }
  return cuts;
}

}  // namespace arate::planning
