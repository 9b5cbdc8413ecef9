#pragma once

#include <limits>

#include "arate/design/lanes.h"

namespace arate::design {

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
