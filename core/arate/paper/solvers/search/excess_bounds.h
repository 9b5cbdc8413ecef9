#pragma once

#include <algorithm>
#include <array>
#include <type_traits>
#include <vector>

#include "arate/paper/solvers/problem.h"
#include "arate/stats/simd.h"

namespace arate::paper {

// These let one formula serve a single draw in double precision, and four at once in single.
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

/// For each draw, how far raising the lowest set can move the trimmed arm's sums away from their
/// fair share of the rise. It is kept up to date as slots are added, so all sizes together cost one
/// pass over the candidates.
///
/// Let A be a slot's assignment and s the share of slots that are assigned on average. A reporter
/// set differs from the lowest by lifting a run of slots across each gap between candidates, a run
/// that ends at that gap or at the top slot. For any drift d, the sum of A - s over such a run is
/// at most d times its length plus the *excursion* there: the height of the walk with steps A - s -
/// d reflected at 0. Weighted by the gaps, the lengths add up to the rise in the set's sum. So the
/// trimmed arm's excess is at most d * rise + the gap-weighted excursions, whatever the set.
class ExcessBounds {
 public:
  static constexpr int kDrifts = 4;
  /// The top slots, which the chord bound looks at one by one.
  static constexpr int kHead = 8;
  /// A value for each drift.
  using PerDrift = std::array<double, kDrifts>;

  ExcessBounds(const Problem& problem, const Draws& draws);

  /// Extends the bounds to reporter sets with `kept` slots, which must not be fewer than before.
  void grow_to(int kept);
  /// The work of adding one slot.
  double work_per_slot() const { return 2.0 * draws_.count; }

  /// The trimmed arm's fair share.
  double share() const { return share_; }
  /// In ascending order; neighbours may be equal.
  const PerDrift& drifts() const { return drifts_; }

  /// What some reporter sets may do, against the lowest set.
  struct Reach {
    /// The largest rise in the sum, and in the top slot.
    double rise = 0;
    double top_rise = 0;
    /// The same for the total variation of the squares along the way.
    double squares_variation = 0;
    double top_squares_variation = 0;
  };

  /// Limits on how far each arm's sum and sum of squares rise above their share, the trimmed arm
  /// first. What one arm gains, the other loses.
  struct Excess {
    std::array<Floats, 2> sum, squares;
  };

  /// For the four draws from `group` times four on.
  Excess excess(int group, const Reach& reach) const;

  /// The most of a rise that can go to one arm, the trimmed one being 0, when the top slot rises by
  /// at most `top_rise`. It is coarser than the excess. `at` is a draw, or with Floats a group.
  template <typename Number>
  Number largest_share(int at, int arm, Number rise, Number top_rise) const;

  /// The gaps are cut into a few stretches, over each of which values are alike. This is the one
  /// that holds the gap below a candidate.
  int stretch_of(int candidate) const {
    return static_cast<int>(std::upper_bound(starts_.begin(), starts_.end(), candidate) -
                            starts_.begin());
  }

  /// Walk 0 has steps A - s - d, and walk 1 has s - A - d. For each drift, these are a walk's
  /// excursion just below the head, and its gap-weighted sum over a stretch's gaps below the top
  /// slot.
  Floats below_head(int draw, int walk) const {
    return lanes(below_head_[draw / kLanes], draw, walk);
  }
  Floats weighted(int draw, int walk, int stretch) const;

 private:
  // The Floats hold four draws, and the index is the walk.
  using Pair = std::array<Floats, 2>;
  struct Walks {
    Pair excursion{};
    Pair sum{};
    Pair squares{};
  };

  using Pairs = std::array<Pair, kDrifts>;

  static Floats lanes(const Pairs& pairs, int draw, int walk) {
    const int lane = draw % kLanes;
    return Floats{pairs[0][walk][lane], pairs[1][walk][lane], pairs[2][walk][lane],
                  pairs[3][walk][lane]};
  }
  Floats steps(std::size_t group, int slot) const;
  void advance(int kept);
  void advance_in_stretch(int kept);
  void advance_below_head(int end);

  const Draws& draws_;
  double share_;
  PerDrift drifts_{};
  // For the gap below each candidate: its size, and its change in the square, rounded outward.
  std::vector<float> gaps_;
  std::vector<float> square_gaps_;
  double rounding_factor_;
  int kept_ = 0;
  std::vector<std::array<Walks, kDrifts>> walks_;
  std::vector<Pairs> below_head_;
  // The candidates at whose gaps a stretch starts, and the weighted sums before each that is
  // passed.
  std::vector<int> starts_;
  std::vector<std::vector<Pairs>> sums_before_;
};

inline ExcessBounds::Excess ExcessBounds::excess(int group, const Reach& reach) const {
  const Floats factor = as<Floats>(rounding_factor_);
  const Floats most_squares = as<Floats>(std::max(share_, 1 - share_) * reach.squares_variation);
  Excess excess{{as<Floats>((1 - share_) * reach.rise), as<Floats>(share_ * reach.rise)},
                {most_squares, most_squares}};
  // The observed assignment gains 1 - share of the rise, so the last drift is of no use here.
  for (int i = 0; i + 1 < kDrifts; ++i) {
    const Walks& walks = walks_[group][i];
    const Floats squares_rest =
        as<Floats>(drifts_[i] * reach.squares_variation) +
        larger(walks.excursion[0], walks.excursion[1]) * as<Floats>(reach.top_squares_variation);
    for (int arm = 0; arm < 2; ++arm) {
      const Floats rest =
          as<Floats>(drifts_[i] * reach.rise) + walks.excursion[arm] * as<Floats>(reach.top_rise);
      excess.sum[arm] = smaller(excess.sum[arm], walks.sum[arm] * factor + rest);
      excess.squares[arm] =
          smaller(excess.squares[arm], walks.squares[arm] * factor + squares_rest);
    }
  }
  return excess;
}

template <typename Number>
Number ExcessBounds::largest_share(int at, int arm, Number rise, Number top_rise) const {
  constexpr int kDrift = 1;
  const auto read = [&](Pair Walks::*field) -> Number {
    if constexpr (std::is_same_v<Number, Floats>) {
      return (walks_[at][kDrift].*field)[arm];
    } else {
      return (walks_[at / kLanes][kDrift].*field)[arm][at % kLanes];
    }
  };
  return smaller(rise, as<Number>((arm == 0 ? share_ : 1 - share_) + drifts_[kDrift]) * rise +
                           read(&Walks::sum) * as<Number>(rounding_factor_) +
                           read(&Walks::excursion) * top_rise);
}

inline Floats ExcessBounds::weighted(int draw, int walk, int stretch) const {
  const int group = draw / kLanes;
  const auto now = [&](int drift) { return walks_[group][drift].sum[walk][draw % kLanes]; };
  const Floats through = stretch < static_cast<int>(sums_before_.size())
                             ? lanes(sums_before_[stretch][group], draw, walk)
                             : Floats{now(0), now(1), now(2), now(3)};
  const Floats before =
      stretch > 0 ? lanes(sums_before_[stretch - 1][group], draw, walk) : Floats{};
  return through * broadcast(rounding_factor_) - before;
}

}  // namespace arate::paper
