#pragma once

#include <cstdint>

namespace arate {

// 128-bit compiler vectors: SSE2 or NEON natively and SIMD128 in WebAssembly. One width everywhere
// keeps the order of operations, and so the results, the same in every build.
using Doubles = double __attribute__((vector_size(16)));
using Floats = float __attribute__((vector_size(16)));
using Words = std::int32_t __attribute__((vector_size(16)));

constexpr int kLanes = 4;

inline Floats broadcast(float value) {
  return Floats{value, value, value, value};
}

/// Lane by lane; no lane may be NaN.
inline Floats larger(Floats first, Floats second) {
#if defined(__wasm_simd128__)
  return __builtin_wasm_pmax_f32x4(first, second);
#elif defined(__SSE2__)
  return __builtin_ia32_maxps(first, second);
#else
  return first < second ? second : first;
#endif
}

inline Floats smaller(Floats first, Floats second) {
  return -larger(-first, -second);
}

inline Doubles smaller(Doubles first, Doubles second) {
  return second < first ? second : first;
}

/// `if_set` in the lanes whose word has bit `bit` set, and `if_clear` in the others.
inline Floats select_by_bit(Words words, int bit, Floats if_set, Floats if_clear) {
  const Words clear = (words & static_cast<std::int32_t>(1U << bit)) == 0;
  return reinterpret_cast<Floats>((clear & reinterpret_cast<Words>(if_clear)) |
                                  (~clear & reinterpret_cast<Words>(if_set)));
}

}  // namespace arate
