#pragma once

#include <array>
#include <vector>

#include "arate/solvers/problem.h"
#include "arate/stats/simd.h"

namespace arate {

/// For each draw, how far raising the lowest table can move the trimmed arm's sums away from their
/// fair share of the rise. It is kept up to date as slots are added, so all sizes together cost
/// one pass over the candidates.
///
/// Let D be a slot's assignment and s the share of slots that are assigned on average. A table
/// differs from the lowest by lifting a run of slots across each gap between candidates, a run that
/// ends at that gap or at the top slot. For any drift d, the sum of D - s over such a run is at
/// most d times its length plus the *excursion* there: the height of the walk with steps D - s - d
/// reflected at 0. Weighted by the gaps, the lengths add up to the rise in the table's sum. So the
/// trimmed arm's excess is at most d * rise + the gap-weighted excursions, whatever the table.
class DriftBounds {
 public:
  DriftBounds(const Problem& problem, const Draws& draws);

  /// Extends the bounds to tables with `kept` slots, which must not be fewer than before.
  void grow_to(int kept);
  /// The work of adding one slot.
  double work_per_slot() const { return 2.0 * draws_.count; }

  /// The trimmed arm's fair share.
  double share() const { return share_; }

  /// What a set of tables may do, against the lowest table.
  struct Reach {
    /// The largest rise in the sum, and in the top slot.
    double rise = 0;
    double top_rise = 0;
    /// The same for the total variation of the squares along the way.
    double squares_variation = 0;
    double top_squares_variation = 0;
  };

  /// Limits on how far the trimmed arm's sum and sum of squares rise above, and fall below, their
  /// share.
  struct Excess {
    double sum_above, sum_below, squares_above, squares_below;
  };

  Excess excess(int draw, const Reach& reach) const;

 private:
  static constexpr int kDrifts = 3;

  // Four draws, one drift. Index 0 is for the walk upward and 1 for the walk downward.
  struct Walks {
    std::array<Floats, 2> excursion{};
    std::array<Floats, 2> sum{};
    std::array<Floats, 2> squares{};
  };

  const Draws& draws_;
  double share_;
  std::array<double, kDrifts> drifts_{};
  // For the gap below each candidate: its size, and its change in the square, rounded outward.
  std::vector<float> gaps_;
  std::vector<float> square_gaps_;
  double rounding_factor_;
  int kept_ = 0;
  std::vector<std::array<Walks, kDrifts>> walks_;
};

inline DriftBounds::Excess DriftBounds::excess(int draw, const Reach& reach) const {
  const int lane = draw % kLanes;
  const double larger_share = std::max(share_, 1 - share_);
  Excess best{(1 - share_) * reach.rise, share_ * reach.rise,
              larger_share * reach.squares_variation, larger_share * reach.squares_variation};
  for (int i = 0; i < kDrifts; ++i) {
    const Walks& walks = walks_[draw / kLanes][i];
    const double up = walks.excursion[0][lane];
    const double down = walks.excursion[1][lane];
    const double sum_drift = drifts_[i] * reach.rise;
    const double squares_rest =
        drifts_[i] * reach.squares_variation + std::max(up, down) * reach.top_squares_variation;
    const auto lower_to = [&](double& limit, float weighted, double rest) {
      limit = std::min(limit, weighted * rounding_factor_ + rest);
    };
    lower_to(best.sum_above, walks.sum[0][lane], sum_drift + up * reach.top_rise);
    lower_to(best.sum_below, walks.sum[1][lane], sum_drift + down * reach.top_rise);
    lower_to(best.squares_above, walks.squares[0][lane], squares_rest);
    lower_to(best.squares_below, walks.squares[1][lane], squares_rest);
  }
  return best;
}

}  // namespace arate
