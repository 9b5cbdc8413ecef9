#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace arate {

/// The number of `marked` units among `taken` drawn without replacement from `units`.
struct Hypergeometric {
  int units = 0;
  int marked = 0;
  int taken = 0;

  int least() const { return std::max(0, marked + taken - units); }
  int most() const { return std::min(marked, taken); }
  int mode() const {
    return static_cast<int>(std::int64_t{marked + 1} * (taken + 1) / (units + 2));
  }
  double variance() const;

  /// P(x + step) / P(x) for a step of 1 or -1. It falls with each step away from the mode.
  double ratio(int x, int step) const {
    const double unmarked_left = units - marked - taken + x;
    const double marked_left = marked - x;
    const double unmarked_taken = taken - x;
    return step > 0 ? marked_left * unmarked_taken / ((x + 1.0) * (unmarked_left + 1))
                    : x * unmarked_left / ((marked_left + 1) * (unmarked_taken + 1));
  }
};

/// A distribution's probabilities, but for tails that hold less than kOmittedMass.
struct Masses {
  static constexpr double kOmittedMass = 1e-40;

  /// The value whose probability is `masses[0]`.
  int first = 0;
  std::vector<double> masses;
  /// An upper bound on the probability that is left out: 0 or kOmittedMass.
  double omitted = 0;
};

/// Accurate to about 1e-16 times the number of masses, relatively.
Masses masses(const Hypergeometric& distribution);

/// P(X <= x), too high by at most Masses::kOmittedMass.
double lower_tail(const Hypergeometric& distribution, int x);

/// Single hypergeometric probabilities in constant time, to a relative 1e-15 times units.
class HypergeometricTable {
 public:
  explicit HypergeometricTable(int most_units);

  double mass(const Hypergeometric& distribution, int x) const;

 private:
  double log_choose(int from, int chosen) const {
    return log_factorials_[from] - log_factorials_[chosen] - log_factorials_[from - chosen];
  }

  std::vector<double> log_factorials_;
};

}  // namespace arate
