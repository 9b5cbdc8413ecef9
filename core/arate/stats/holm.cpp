#include "arate/stats/holm.h"

#include <algorithm>
#include <numeric>

namespace arate {

std::vector<double> holm_adjust(const std::vector<double>& p_values) {
  std::vector<int> order(p_values.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](int a, int b) { return p_values[a] < p_values[b]; });
  std::vector<double> adjusted(p_values.size());
  auto remaining = static_cast<double>(p_values.size());
  double largest = 0;
  for (const int index : order) {
    largest = std::max(largest, std::min(1.0, remaining-- * p_values[index]));
    adjusted[index] = largest;
  }
  return adjusted;
}

}  // namespace arate
