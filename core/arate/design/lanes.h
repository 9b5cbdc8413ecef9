#pragma once

#include <array>

#include "arate/stats/simd.h"

namespace arate::design {

/// Assignments that are worked on side by side. One value of each fills a cache line.
constexpr int kBatch = 8;

/// One number for each assignment of a batch.
struct alignas(64) Lanes {
  std::array<Doubles, kBatch / 2> pairs{};

  Lanes() = default;
  /// The same in every lane.
  Lanes(double value) { pairs.fill(Doubles{value, value}); }

  double operator[](int lane) const { return pairs[lane / 2][lane % 2]; }
  void set(int lane, double value) { pairs[lane / 2][lane % 2] = value; }
};

// Written out, so that the pairs stay in registers at every level of optimisation.
template <typename Operation>
[[gnu::always_inline]] inline Lanes pairwise(const Lanes& a, const Lanes& b, Operation operation) {
  Lanes result;
  result.pairs = {operation(a.pairs[0], b.pairs[0]), operation(a.pairs[1], b.pairs[1]),
                  operation(a.pairs[2], b.pairs[2]), operation(a.pairs[3], b.pairs[3])};
  return result;
}

inline Lanes operator+(const Lanes& a, const Lanes& b) {
  return pairwise(a, b, [](Doubles x, Doubles y) { return x + y; });
}
inline Lanes operator-(const Lanes& a, const Lanes& b) {
  return pairwise(a, b, [](Doubles x, Doubles y) { return x - y; });
}
inline Lanes operator*(const Lanes& a, const Lanes& b) {
  return pairwise(a, b, [](Doubles x, Doubles y) { return x * y; });
}
inline Lanes operator/(const Lanes& a, const Lanes& b) {
  return pairwise(a, b, [](Doubles x, Doubles y) { return x / y; });
}
inline void operator+=(Lanes& a, const Lanes& b) {
  a = a + b;
}

/// No lane may be NaN.
inline Lanes larger(const Lanes& a, const Lanes& b) {
  return pairwise(a, b, [](Doubles x, Doubles y) {
#if defined(__wasm_simd128__)
    return __builtin_wasm_pmax_f64x2(x, y);
#elif defined(__SSE2__)
    return __builtin_ia32_maxpd(x, y);
#else
    return x < y ? y : x;
#endif
  });
}

}  // namespace arate::design
