#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>
#include <vector>

namespace arate::paper {

/// The signs of the difference in means with which a draw might still count.
using Signs = std::uint8_t;
constexpr Signs kPositive = 1;
constexpr Signs kNegative = 2;
constexpr Signs kBothSigns = kPositive | kNegative;

/// The draws that might count for some reporter set of a node, in ascending order. Their number
/// bounds the node's p-values.
struct LiveDraws {
  std::vector<int> draws;
  std::vector<Signs> signs;

  static LiveDraws all(int count) {
    LiveDraws live{std::vector<int>(count), std::vector<Signs>(count, kBothSigns)};
    std::iota(live.draws.begin(), live.draws.end(), 0);
    return live;
  }

  int size() const { return static_cast<int>(draws.size()); }
  void add(int draw, Signs draw_signs) {
    if (draw_signs == 0) return;
    draws.push_back(draw);
    signs.push_back(draw_signs);
  }

  /// The draws to which `signs_left(draw, signs)` leaves a sign.
  template <typename SignsLeft>
  LiveDraws filtered(SignsLeft signs_left) const {
    LiveDraws left = *this;
    int* const left_draws = left.draws.data();
    Signs* const left_signs = left.signs.data();
    int count = 0;
    for (int i = 0, end = size(); i < end; ++i) {
      const int draw = left_draws[i];
      const Signs draw_signs = signs_left(draw, left_signs[i]);
      left_draws[count] = draw;
      left_signs[count] = draw_signs;
      count += draw_signs != 0 ? 1 : 0;
    }
    left.draws.resize(count);
    left.signs.resize(count);
    return left;
  }
};

/// LiveDraws at two bits a draw, for the nodes that wait in the queue.
class PackedDraws {
 public:
  explicit PackedDraws(const LiveDraws& live)
      : words_(live.draws.empty() ? 0 : live.draws.back() / kDrawsPerWord + 1) {
    for (int i = 0; i < live.size(); ++i) {
      const int draw = live.draws[i];
      words_[draw / kDrawsPerWord] |= std::uint64_t{live.signs[i]} << draw % kDrawsPerWord * 2;
    }
  }

  /// Adds the other's draws and signs.
  void merge(const PackedDraws& other) {
    words_.resize(std::max(words_.size(), other.words_.size()));
    for (std::size_t word = 0; word < other.words_.size(); ++word)
      words_[word] |= other.words_[word];
  }

  LiveDraws unpack() const {
    LiveDraws live;
    int first = 0;
    for (std::uint64_t word : words_) {
      while (word != 0) {
        const int place = std::countr_zero(word) / 2;
        live.add(first + place, word >> place * 2 & kBothSigns);
        word &= ~(std::uint64_t{kBothSigns} << place * 2);
      }
      first += kDrawsPerWord;
    }
    return live;
  }

 private:
  static constexpr int kDrawsPerWord = 32;

  std::vector<std::uint64_t> words_;
};

}  // namespace arate::paper
