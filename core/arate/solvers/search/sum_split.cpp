#include "arate/solvers/search/sum_split.h"

namespace arate {

std::optional<double> split_sums(const Shell& shell, SumRange sums, double thinnest) {
  const double from = std::max(sums.from, shell.extent().from);
  const double to = std::min(sums.to, shell.extent().to);
  const double weakest = shell.weakest_sum();
  if (!(to - from > thinnest * shell.sum_per_standard_error())) return std::nullopt;

  // Distances from the weakest sum, toward the range's far end.
  const double side = to - weakest >= weakest - from ? 1 : -1;
  const double far = side > 0 ? to - weakest : weakest - from;
  const double near = far - (to - from);
  const double distance = std::min(std::max(2 * near, far / 3), (std::max(near, 0.0) + far) / 2);
  const double split = weakest + side * distance;
  return from < split && split < to ? std::optional(split) : std::nullopt;
}

}  // namespace arate
