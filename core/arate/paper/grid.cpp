#include "arate/paper/grid.h"

namespace arate::paper {

Grid::Grid(double largest_step) {
  const int exponent = static_cast<int>(std::floor(std::log10(largest_step)));
  // Dividing by an exact power of ten gives the double nearest to the decimal.
  for (int i = 0; i < std::abs(exponent); ++i) (exponent > 0 ? multiplier_ : divisor_) *= 10;
  const double digit = largest_step / step();
  multiplier_ *= digit >= 5 ? 5 : (digit >= 2 ? 2 : 1);
}

}  // namespace arate::paper
