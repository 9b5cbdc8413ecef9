#include "arate/stats/hypergeometric.h"

#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <numeric>

namespace arate {

double Hypergeometric::variance() const {
  if (units < 2) return 0;
  const double share = static_cast<double>(marked) / units;
  return taken * share * (1 - share) * (units - taken) / (units - 1);
}

Masses masses(const Hypergeometric& distribution) {
  // Fewer than 2^31 values lie beyond a cut, each with less mass than this relative to the mode.
  constexpr double kCut = Masses::kOmittedMass / 4e9;
  Masses result;
  result.masses.push_back(1);
  const auto walk = [&](int step, int end) {
    double mass = 1;
    int x = distribution.mode();
    for (; x != end && mass > kCut; x += step) {
      result.masses.push_back(mass *= distribution.ratio(x, step));
    }
    if (x != end) result.omitted = Masses::kOmittedMass;
    return x;
  };
  result.first = walk(-1, distribution.least());
  std::reverse(result.masses.begin(), result.masses.end());
  walk(1, distribution.most());
  const double total = std::accumulate(result.masses.begin(), result.masses.end(), 0.0);
  for (double& mass : result.masses) mass /= total;
  return result;
}

double lower_tail(const Hypergeometric& distribution, int x) {
  if (x >= distribution.most()) return 1;
  const Masses all = masses(distribution);
  const int terms = std::clamp(x - all.first + 1, 0, static_cast<int>(all.masses.size()));
  return std::min(1.0,
                  std::accumulate(all.masses.begin(), all.masses.begin() + terms, all.omitted));
}

HypergeometricTable::HypergeometricTable(int most_units) : log_factorials_(most_units + 1) {
  // Boost's, because std::lgamma writes to a global and so cannot run on several threads.
  for (int n = 2; n <= most_units; ++n) log_factorials_[n] = boost::math::lgamma(n + 1.0);
}

double HypergeometricTable::mass(const Hypergeometric& distribution, int x) const {
  const auto [units, marked, taken] = distribution;
  return std::exp(log_choose(marked, x) + log_choose(units - marked, taken - x) -
                  log_choose(units, taken));
}

}  // namespace arate
