#include "arate/paper/solvers/rounding.h"

#include <cmath>

namespace arate::paper {
namespace {

// Knuth's two-sum recovers the error of each addition.
class CompensatedSum {
 public:
  void add(double term) {
    const double total = total_ + term;
    const double taken = total - total_;
    lost_ += (total_ - (total - taken)) + (term - taken);
    total_ = total;
  }
  double value() const { return total_ + lost_; }

 private:
  double total_ = 0;
  double lost_ = 0;
};

template <typename LevelAt>
Moments compensated_moments(std::size_t levels, LevelAt level_at) {
  Moments moments;
  double sum = 0;
  double least = kInfinity;
  double largest = -kInfinity;
  for (std::size_t index = 0; index < levels; ++index) {
    const Level level = level_at(index);
    if (level.count == 0) continue;
    moments.count += level.count;
    sum += level.value * level.count;
    least = std::min(least, level.value);
    largest = std::max(largest, level.value);
  }
  if (moments.count == 0) return moments;
  // The clamp gives a constant arm deviations of exactly 0.
  moments.origin = std::clamp(sum / moments.count, least, largest);
  CompensatedSum deviations;
  CompensatedSum squares;
  for (std::size_t index = 0; index < levels; ++index) {
    const Level level = level_at(index);
    const double deviation = level.value - moments.origin;
    deviations.add(deviation * level.count);
    squares.add(deviation * level.count * deviation);
  }
  moments.offset = deviations.value() / moments.count;
  moments.spread = std::max(0.0, squares.value() - deviations.value() * moments.offset);
  return moments;
}

}  // namespace

Perturbation Perturbation::of_common_error(double share, int members) {
  return {share * members, share * std::sqrt(members) / 2};
}

double Perturbation::least(double statistic) const {
  if (!(per_t < 0.5 && base < kInfinity)) return 0;
  // Beyond this, every reporter set's perturbation has long since levelled the result off.
  const double t = std::sqrt(std::min(statistic, 1e100));
  const double perturbation = base + per_t * t;
  return square(std::max(0.0, t - 2 * perturbation) / (1 + 2 * perturbation)) * (1 - 8 * kEpsilon);
}

double TieRule::threshold(double observed, double spread) const {
  const double share =
      spread > 0 ? std::min(largest_share, common_error / std::sqrt(spread)) : largest_share;
  const Perturbation perturbation = proportional + Perturbation::of_common_error(share, members);
  // Once for the observed assignment, and once for the one that ties with it.
  return perturbation.least(perturbation.least(observed));
}

Moments careful_moments(std::span<const Level> levels) {
  return compensated_moments(levels.size(), [&](std::size_t index) { return levels[index]; });
}

Moments careful_moments(std::span<const double> values, std::span<const int> below) {
  return compensated_moments(values.size(), [&](std::size_t index) {
    return Level{values[index], below[index + 1] - below[index]};
  });
}

}  // namespace arate::paper
