#pragma once

#include <cstdint>
#include <vector>

namespace arate {

/// One bit for each draw and position, set when the draw puts the position in the trimmed arm.
class BitMatrix {
 public:
  static constexpr int kWordBits = 32;
  /// Each word's column is padded to a multiple of this many draws, for SIMD loads.
  static constexpr int kPadding = 4;

  BitMatrix(int draws, int positions)
      : stride_((draws + kPadding - 1) / kPadding * kPadding),
        words_(stride_ * ((positions + kWordBits - 1) / kWordBits)) {}

  /// Every draw's bits for positions 32 * word to 32 * word + 31.
  const std::uint32_t* column(int word) const { return words_.data() + stride_ * word; }
  std::uint32_t* column(int word) { return words_.data() + stride_ * word; }

  bool assigned(int draw, int position) const {
    return (column(position / kWordBits)[draw] >> position % kWordBits & 1) != 0;
  }

  /// How many of the positions in [begin, end) the draw assigns.
  int count(int draw, int begin, int end) const;

 private:
  std::size_t stride_;
  std::vector<std::uint32_t> words_;
};

struct DrawSizes {
  /// Each draw assigns `assigned` of `units` positions.
  int units = 0;
  int assigned = 0;
  /// The fixed arm's reporters fill the first positions and a reporter set's kept units the next
  /// ones, which are called slots. Later positions matter to no reporter set, so they are not
  /// stored.
  int fixed = 0;
  int slots = 0;
};

/// Uniformly random assignments. Draw i depends only on the seed, i, `units` and `assigned`.
struct Draws {
  Draws(const DrawSizes& sizes, int draws, std::uint32_t seed);

  /// The Monte Carlo p-value when `reaching` draws reach the observed statistic.
  double p_value(int reaching) const { return (1.0 + reaching) / (1.0 + count); }
  /// The most draws that may reach it for a p-value of at most `limit`; -1 if even none is too
  /// many.
  int most_reaching(double limit) const;

  int count;
  BitMatrix fixed;
  BitMatrix slots;
};

}  // namespace arate
