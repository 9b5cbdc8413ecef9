#include "arate/stats/normal.h"

#include <boost/math/special_functions/erf.hpp>
#include <cmath>
#include <numbers>

namespace arate {

double normal_cdf(double z) {
  return 0.5 * std::erfc(-z / std::numbers::sqrt2);
}

double normal_quantile(double probability) {
  return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * probability);
}

double squared_normal_tail(double threshold) {
  return threshold <= 0 ? 1 : std::erfc(std::sqrt(threshold / 2));
}

}  // namespace arate
