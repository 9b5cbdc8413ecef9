#pragma once

#include <array>
#include <limits>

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

/// Of no use in a lane that is NaN.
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

/// False if a lane is NaN.
inline bool all_below(const Lanes& a, const Lanes& b) {
  const auto below = (a.pairs[0] < b.pairs[0]) & (a.pairs[1] < b.pairs[1]) &
                     (a.pairs[2] < b.pairs[2]) & (a.pairs[3] < b.pairs[3]);
  return (below[0] & below[1]) != 0;
}

/// The largest relative error of one operation in single precision.
constexpr float kFloatRounding = std::numeric_limits<float>::epsilon() / 2;

/// As Lanes, in single precision and so at twice the speed.
struct alignas(32) FloatLanes {
  Floats low{};
  Floats high{};

  FloatLanes() = default;
  FloatLanes(Floats low, Floats high) : low(low), high(high) {}
  FloatLanes(float value) : low(broadcast(value)), high(low) {}
  explicit FloatLanes(const Lanes& lanes) {
    for (int lane = 0; lane < kLanes; ++lane) {
      low[lane] = static_cast<float>(lanes[lane]);
      high[lane] = static_cast<float>(lanes[lane + kLanes]);
    }
  }

  Lanes widened() const {
    Lanes lanes;
    lanes.pairs = {Doubles{low[0], low[1]}, Doubles{low[2], low[3]}, Doubles{high[0], high[1]},
                   Doubles{high[2], high[3]}};
    return lanes;
  }
};

inline FloatLanes operator+(const FloatLanes& a, const FloatLanes& b) {
  return {a.low + b.low, a.high + b.high};
}
inline FloatLanes operator-(const FloatLanes& a, const FloatLanes& b) {
  return {a.low - b.low, a.high - b.high};
}
inline FloatLanes operator*(const FloatLanes& a, const FloatLanes& b) {
  return {a.low * b.low, a.high * b.high};
}
inline void operator+=(FloatLanes& a, const FloatLanes& b) {
  a = a + b;
}
inline FloatLanes larger(const FloatLanes& a, const FloatLanes& b) {
  return {arate::larger(a.low, b.low), arate::larger(a.high, b.high)};
}

}  // namespace arate::design
