#include "arate/paper/solvers/search/variance_floor.h"

namespace arate::paper {

LowTail::LowTail(const Problem& problem, int kept, double rise)
    : longest(problem.candidates.size() - kept) {
  if (kept == 0) return;
  const std::vector<double>& values = problem.candidates.values;
  bottom = values.front();
  top_rise = (values.back() - values[kept - 1]) * (1 + kBoundSlack);
  // Any mark is valid. Most means lie a little above this one, and never far.
  mark = (problem.fixed.size() > 0 ? problem.fixed_moments.mean() : values[kept / 2]) + rise / kept;

  // For a given rise, a convex function of the slots falls most along the reporter sets of
  // consecutive candidates, each of which swaps the lowest of the one before for the next one up.
  const auto half_squared_depth = [&](double value) {
    return square(std::max(0.0, mark - value)) / 2;
  };
  double left = rise * (1 + kBoundSlack);
  for (int low = 0; low < longest && left > 0; ++low) {
    const double length = values[low + kept] - values[low];
    if (length == 0) continue;
    const double lost = half_squared_depth(values[low]) * (1 + kBoundSlack) -
                        half_squared_depth(values[low + kept]);
    depth_lost += lost * std::min(1.0, left / length);
    left -= length;
  }
}

}  // namespace arate::paper
