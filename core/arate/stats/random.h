#pragma once

#include <array>
#include <cstdint>

#include "arate/stats/normal.h"

namespace arate {

/// Blackman and Vigna's xoshiro256** generator with its own distributions, because those of the
/// standard library differ between compilers and one seed must give one result everywhere.
class Random {
 public:
  /// Different streams of one seed are independent, so work can be split in any way.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0) {
    std::uint64_t counter = mix(mix(seed) + stream);
    for (std::uint64_t& word : state_) word = mix(counter += 0x9e3779b97f4a7c15);
  }

  std::uint64_t bits() {
    const std::uint64_t result = rotate(state_[1] * 5, 7) * 9;
    const std::uint64_t shifted = state_[1] << 17;
    state_[2] ^= state_[0];
    state_[3] ^= state_[1];
    state_[1] ^= state_[2];
    state_[0] ^= state_[3];
    state_[2] ^= shifted;
    state_[3] = rotate(state_[3], 45);
    return result;
  }

  /// Exactly uniform on 0..limit-1, by Lemire's multiply-and-reject method.
  std::uint32_t below(std::uint32_t limit) {
    for (;;) {
      const std::uint64_t product = (bits() >> 32) * limit;
      const auto low = static_cast<std::uint32_t>(product);
      if (low >= limit || low >= (0U - limit) % limit) return product >> 32;
    }
  }

  /// Uniform on the open interval (0, 1).
  double uniform() { return (static_cast<double>(bits() >> 12) + 0.5) * 0x1p-52; }

  /// Standard normal.
  double normal() { return normal_quantile(uniform()); }

 private:
  static std::uint64_t rotate(std::uint64_t word, int by) { return word << by | word >> (64 - by); }

  // The SplitMix64 finaliser.
  static std::uint64_t mix(std::uint64_t word) {
    word = (word ^ word >> 30) * 0xbf58476d1ce4e5b9;
    word = (word ^ word >> 27) * 0x94d049bb133111eb;
    return word ^ word >> 31;
  }

  std::array<std::uint64_t, 4> state_{};
};

}  // namespace arate
