#pragma once

#include <cmath>

namespace arate::paper {

/// Round numbers, a step of 1, 2 or 5 times a power of ten apart.
class Grid {
 public:
  explicit Grid(double largest_step);

  double step() const { return multiplier_ / divisor_; }
  double at_or_below(double value) const {
    return std::floor(value / step() + 1e-3) * multiplier_ / divisor_;
  }

 private:
  double multiplier_ = 1;
  double divisor_ = 1;
};

}  // namespace arate::paper
