#include "arate/paper/solvers/search/slice.h"

#include <cmath>

namespace arate::paper {
namespace {

// The total variation of y² as y goes from `from` up to `to`.
double squares_variation(double from, double to) {
  return to * std::abs(to) - from * std::abs(from);
}

}  // namespace

Slice::Slice(const Problem& problem, const Sums& total, SumRange sums) {
  const auto kept = static_cast<int>(total.count);
  if (kept == 0) return;
  const std::vector<double>& values = problem.candidates.values;
  const double sum_error = kBoundSlack * std::sqrt(kept * total.squares);
  const auto rise_to = [&](double sum, double side) {
    return std::max(0.0, (sum - total.sum) * (1 + side * kBoundSlack) + side * sum_error);
  };
  least_rise = rise_to(sums.from, -1);
  least_squares_rise = kInfinity;
  const double largest_rise = rise_to(sums.to, 1);

  // For a given sum, squares are least on the polyline through the reporter sets of consecutive
  // candidates. Each edge swaps the lowest of them for the next one up.
  double rise = 0;
  double squares_rise = 0;
  double variation = 0;
  for (int low = 0; low + kept < problem.candidates.size(); ++low) {
    const double length = values[low + kept] - values[low];
    const double slope = values[low + kept] + values[low];
    if (rise * (1 - kBoundSlack) <= largest_rise &&
        (rise + length) * (1 + kBoundSlack) >= least_rise) {
      const double along = std::clamp((slope > 0 ? least_rise : largest_rise) - rise, 0.0, length);
      const double error = kBoundSlack * (variation + (rise + along) * std::abs(slope));
      least_squares_rise = std::min(least_squares_rise, squares_rise + along * slope - error);
    }
    rise += length;
    squares_rise += length * slope;
    variation +=
        squares_variation(values[low], values[low + kept]) + kBoundSlack * std::abs(length * slope);
  }
  if (least_squares_rise == kInfinity) {
    least_squares_rise = squares_rise - kBoundSlack * variation;
  }

  reach.rise = std::min(largest_rise, rise * (1 + kBoundSlack));
  least_rise = std::min(least_rise, reach.rise);
  const double top = values[kept - 1];
  reach.top_rise = std::min(values.back() - top, reach.rise);
  const double highest = top + reach.top_rise;
  const double largest_size = std::max(-values.front(), highest);
  const double error = kBoundSlack * square(largest_size);
  reach.squares_variation = std::min(variation, 2 * largest_size * reach.rise) + error * kept;
  reach.top_squares_variation = squares_variation(top, highest) + error;
  tail = LowTail(problem, kept, reach.rise);
}

}  // namespace arate::paper
