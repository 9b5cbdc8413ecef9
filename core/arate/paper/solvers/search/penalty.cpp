#include "arate/paper/solvers/search/penalty.h"

#include <cmath>

namespace arate::paper {
namespace {

// Between these statistics, a threshold that keeps kKept of them at both ends rises by at least
// kPassed of any rise in the statistic.
constexpr double kLeastStatistic = 0.01;
constexpr double kLargestStatistic = 100 * Penalty::kLargestT * Penalty::kLargestT;
constexpr double kKept = 1 - 1e-4;

}  // namespace

std::optional<Penalty> Penalty::make(const Problem& problem, const Region& region,
                                     const ReporterSet& base) {
  const ReporterSet& anchor = region.anchor;
  const double least_statistic = region.least_statistic;
  const int kept = anchor.back();
  const double least_t_squared = least_statistic - problem.imbalance(kept)(kept);
  if (least_t_squared < kLeastStatistic || least_statistic > square(kLargestT)) return std::nullopt;
  for (const double statistic : {kLeastStatistic, kLargestStatistic}) {
    if (problem.bound_threshold(statistic) < kKept * statistic) return std::nullopt;
  }
  const Moments slots = problem.candidates.moments(anchor);
  const double deviation =
      std::sqrt(slots.variance_of_mean() + problem.fixed_moments.variance_of_mean());
  if (!(deviation > 0)) return std::nullopt;

  const double t = std::sqrt(least_t_squared);
  const double difference = mean_difference(slots, problem.fixed_moments);
  const double sign = difference >= 0 ? 1 : -1;
  const double pull = t / (deviation * square(kept));
  const double scale = 1 / std::sqrt(region.largest_variance);
  Penalty penalty{t, scale * (sign * difference - t * deviation),
                  scale * (sign / kept + pull * slots.mean()), -scale * pull, scale * sign};

  // So far it is measured from the anchor.
  const SortedOutcomes& candidates = problem.candidates;
  const double means = std::abs(slots.mean()) + std::abs(problem.fixed_moments.mean());
  double magnitude = means + t * deviation;
  for (int boundary = 1; boundary < candidates.level_count(); ++boundary) {
    const double gap = candidates.gap(boundary);
    const double middle = candidates.middle(boundary);
    penalty.at_base -= gap * (base[boundary] - anchor[boundary]) * penalty.per_unit(middle);
    magnitude += gap * (base[boundary] - region.box.highest()[boundary]) *
                 (1.0 / kept + pull * (means + std::abs(middle)));
  }
  penalty.at_base -= scale * kBoundSlack * magnitude;
  return penalty;
}

}  // namespace arate::paper
