#pragma once

// Lets one formula serve a single draw in double precision, and four at once in single.

#include <algorithm>
#include <type_traits>

#include "arate/stats/simd.h"

namespace arate::paper {

using arate::larger;
using arate::smaller;

inline double larger(double first, double second) {
  return std::max(first, second);
}

inline double smaller(double first, double second) {
  return std::min(first, second);
}

inline Floats size_of(Floats values) {
  return larger(values, -values);
}

/// A value as a double, or in every lane of Floats.
template <typename Number>
Number as(double value) {
  if constexpr (std::is_same_v<Number, Floats>) {
    return broadcast(static_cast<float>(value));
  } else {
    return value;
  }
}

}  // namespace arate::paper
