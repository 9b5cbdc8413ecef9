#pragma once

// A node of the search: some reporter sets, and the draws that might count for one of them.

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <memory>
#include <numeric>
#include <optional>
#include <queue>
#include <vector>

#include "arate/paper/solvers/observed_bounds.h"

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

  /// The draws that keep a sign when `left` replaces their signs.
  LiveDraws with_signs(const std::vector<Signs>& left) const {
    LiveDraws live;
    for (int i = 0; i < size(); ++i) live.add(draws[i], left[i]);
    return live;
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

/// The reporter sets of one size that satisfy some cuts and have their sum in a range.
struct Node {
  /// At most this many draws count for any of them.
  int bound = 0;
  int kept = 0;
  SumRange sums{};
  std::vector<Cut> cuts{};
  std::shared_ptr<const PackedDraws> live{};
  std::int64_t serial = 0;

  bool operator<(const Node& other) const {
    return std::pair(bound, serial) < std::pair(other.bound, other.serial);
  }
};

/// Nodes with the highest bound first, and among those the newest.
class NodeQueue {
 public:
  bool empty() const { return nodes_.empty(); }
  std::size_t size() const { return nodes_.size(); }
  const Node& top() const { return nodes_.top(); }
  void push(Node node) {
    node.serial = ++made_;
    nodes_.push(std::move(node));
  }
  /// Pushes the node's two halves: the sums below and above `sum`, or else the sides of a cut.
  void push_halves(Node node, std::optional<double> sum, const SetBox& box) {
    Node other = node;
    if (sum) {
      node.sums.to = other.sums.from = *sum;
    } else {
      node.cuts.push_back(box.halving_cut());
      other.cuts.push_back(node.cuts.back().opposite());
    }
    push(std::move(node));
    push(std::move(other));
  }
  Node pop() {
    Node node = nodes_.top();
    nodes_.pop();
    return node;
  }

 private:
  std::priority_queue<Node> nodes_;
  std::int64_t made_ = 0;
};

/// A node's reporter sets, those of a box whose sum is in a range, with what the screens and the
/// branching need to know of them.
struct Region {
  /// The box must outlive the region, and must not be single.
  Region(const Problem& problem, const SetBox& box, SumRange sums)
      : box(box),
        sums(sums),
        extremes(problem, box),
        observed(problem, extremes, box.kept()),
        anchor(observed.pick(sums).set(box)),
        least_statistic(observed.least_statistic(sums)),
        largest_variance(observed.largest_variance(sums)),
        threshold(problem.bound_threshold(least_statistic)) {
    for (const double end : {observed.extent().from, observed.extent().to}) {
      const double sum = std::clamp(end, sums.from, sums.to);
      far_threshold = std::max(far_threshold, observed.least_statistic({sum, sum}));
    }
    // A draw feels a slot most when it puts it in the smaller arm.
    const double arm_ratio = box.kept() / std::max(1.0, static_cast<double>(problem.fixed.size()));
    const double unit = observed.sum_per_standard_error();
    if (unit > 0) leverage = observed.widest_slot() / unit * std::max(1.0, arm_ratio);
    for (int boundary = 1; boundary < problem.candidates.level_count(); ++boundary) {
      if (box.width(boundary) > 0) cells += box.width(boundary) + 5;
    }
  }
  Region(const Region&) = delete;
  Region& operator=(const Region&) = delete;

  /// How far the threshold rises over the range of sums, in units of t.
  double threshold_range() const {
    return std::sqrt(far_threshold) - std::sqrt(std::max(0.0, threshold));
  }

  const SetBox& box;
  SumRange sums;
  ExtremeSums extremes;
  ObservedBounds observed;
  /// A reporter set of the box whose observed statistic is near the least.
  ReporterSet anchor;
  /// The least observed statistic, and the largest variance of an observed difference. With them, a
  /// penalty holds each draw to each reporter set's own threshold.
  double least_statistic;
  double largest_variance;
  /// No reporter set's observed statistic has a lower threshold than this.
  double threshold;

  /// The rest only guides the branching. The threshold at the end of the range where it is highest.
  double far_threshold = 0;
  /// How far one slot can move a draw's difference, in standard errors.
  double leverage = 0;
  /// The cells of the path programme, about.
  double cells = 0;
};

}  // namespace arate::paper
