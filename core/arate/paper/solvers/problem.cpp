#include "arate/paper/solvers/problem.h"

#include <string>

#include "arate/error.h"

namespace arate::paper {

double Problem::threshold(const ReporterSet& set, std::optional<double> statistic) const {
  const Moments kept = candidates.moments(set);
  const double between = square(mean_difference(kept, fixed_moments)) * kept.count * fixed.size() /
                         std::max(1, kept.count + fixed.size());
  return ties.threshold(statistic ? *statistic : observed_with(kept),
                        kept.spread + fixed_moments.spread + between);
}

double Problem::observed_with(const Moments& kept) const {
  const double balance_term = imbalance(kept.count)(kept.count);
  if (kept.count == 0 || fixed.size() == 0) return balance_term;
  return balance_term + studentized(shifts.least_difference(mean_difference(kept, fixed_moments)),
                                    kept.variance_of_mean() + fixed_moments.variance_of_mean());
}

std::vector<double> Problem::slot_values(const ReporterSet& set) const {
  std::vector<double> values(set.back());
  for (int level = 0; level < candidates.level_count(); ++level) {
    for (int slot = set[level]; slot < set[level + 1]; ++slot) {
      values[slot] = candidates.levels[level];
    }
  }
  return values;
}

std::vector<int> Problem::left_out(const ReporterSet& set) const {
  std::vector<int> positions;
  for (int level = 0; level < candidates.level_count(); ++level) {
    const int kept = set[level + 1] - set[level];
    positions.insert(positions.end(), candidate_units.begin() + candidates.below[level] + kept,
                     candidate_units.begin() + candidates.below[level + 1]);
  }
  std::sort(positions.begin(), positions.end());
  return positions;
}

ReporterSet Problem::set_without(const std::vector<int>& left_out) const {
  std::vector<bool> kept(candidates.size(), true);
  for (const int position : left_out) {
    if (position < 0 || position >= candidates.size() || !kept[position]) {
      throw InputError("Position " + std::to_string(position) +
                       " cannot be left out: name each of the trimmed arm's " +
                       std::to_string(candidates.size()) +
                       " reporters at most once, counting from 0.");
    }
    kept[position] = false;
  }
  ReporterSet set{0};
  for (int level = 0; level < candidates.level_count(); ++level) {
    int total = set.back();
    for (int rank = candidates.below[level]; rank < candidates.below[level + 1]; ++rank) {
      total += kept[candidate_units[rank]] ? 1 : 0;
    }
    set.push_back(total);
  }
  return set;
}

}  // namespace arate::paper
