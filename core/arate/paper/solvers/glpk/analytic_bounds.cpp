#include "arate/paper/solvers/glpk/analytic_bounds.h"

#include <array>
#include <cmath>

namespace arate::paper {
namespace {

// An arm whose units are each known to lie between two values.
struct ArmLimits {
  std::vector<std::pair<double, double>> units;
  Moments low;
  Moments high;
  double magnitude = 0;

  void add(double least, double largest) {
    units.emplace_back(least, largest);
    low.add(least);
    high.add(largest);
    magnitude = std::max({magnitude, std::abs(least), std::abs(largest)});
  }

  // Wherever the mean lies, each unit is at least its distance from the mean's range away.
  double least_variance() const {
    const double error = 1e-13 * magnitude;
    double spread = 0;
    for (const auto& [least, largest] : units) {
      spread += square(std::max({0.0, least - high.mean() - error, low.mean() - largest - error}));
    }
    return spread / square(low.count);
  }
};

}  // namespace

AnalyticBounds::AnalyticBounds(const Problem& problem, const Draws& draws, const SetBox& box)
    : problem_(problem),
      draws_(draws),
      imbalance_(problem.imbalance(box.kept())),
      lowest_(problem.slot_values(box.lowest())),
      highest_(problem.slot_values(box.highest())) {}

double AnalyticBounds::largest_statistic(int draw) const {
  std::array<ArmLimits, 2> arms;
  for (int unit = 0; unit < problem_.fixed.size(); ++unit) {
    const double value = problem_.fixed.values[unit];
    arms[draws_.fixed.assigned(draw, unit) ? 0 : 1].add(value, value);
  }
  for (int slot = 0; slot < static_cast<int>(lowest_.size()); ++slot) {
    arms[draws_.slots.assigned(draw, slot) ? 0 : 1].add(lowest_[slot], highest_[slot]);
  }
  const auto& [first, second] = arms;
  const double balance_term = imbalance_(first.low.count);
  if (first.units.empty() || second.units.empty()) return balance_term;
  const double difference =
      std::max(mean_difference(first.high, second.low), mean_difference(second.high, first.low)) +
      1e-13 * (first.magnitude + second.magnitude);
  return balance_term + studentized(difference, first.least_variance() + second.least_variance());
}

}  // namespace arate::paper
