#include "arate/paper/solvers/search/sum_split.h"

namespace arate::paper {

std::optional<double> split_sums(const Shell& shell, SumRange sums, const Thinnest& thinnest) {
  const double from = std::max(sums.from, shell.extent().from);
  const double to = std::min(sums.to, shell.extent().to);
  const double weakest = shell.weakest_sum();
  // Distances from the weakest sum, toward the range's far end.
  const double side = to - weakest >= weakest - from ? 1 : -1;
  const double far = side > 0 ? to - weakest : weakest - from;
  const double near = std::max(0.0, side > 0 ? from - weakest : weakest - to);
  if (to - from <= std::max({thinnest.in_standard_errors * shell.sum_per_standard_error(),
                             thinnest.in_distances * near, thinnest.in_outcome_units})) {
    return std::nullopt;
  }
  const double split = weakest + side * std::min(std::max(2 * near, far / 3), (near + far) / 2);
  return from < split && split < to ? std::optional(split) : std::nullopt;
}

}  // namespace arate::paper
