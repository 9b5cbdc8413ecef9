#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "arate/design/constants.h"
#include "arate/design/layout.h"
#include "arate/stats/moments.h"

namespace arate::design {

/// kappa(F): how far the arms' weights below a cut may differ by chance. It depends on the design
/// alone. The proof needs its slope to lie within the least weights per share of the two arms; its
/// other constants affect only power.
class NoiseAllowance {
 public:
  /// A group is taken as if it were the whole trial, and scaled back by its share.
  NoiseAllowance(const Layout& layout, int group, Direction direction);

  /// `below` is the total share of the group's reporters at or below the cut.
  double operator()(double below) const {
    const double above = std::max(0.0, whole_ - below);
    return std::min(
        {scale_ * std::sqrt(below * above), least_control_ * below, least_treated_ * above});
  }
  /// It is never above this.
  double most() const { return scale_ * whole_ / 2; }

 private:
  double whole_;
  double scale_ = 0;
  double least_control_ = kInfinity;
  double least_treated_ = kInfinity;
};

/// What every margin of a trial needs, whatever its null.
class Reporters {
 public:
  struct Entry {
    /// The outcome less the slope's share of the baseline.
    double adjusted;
    int unit;
  };

  /// The layout must outlive it.
  explicit Reporters(const Layout& layout);

  const Layout& layout() const { return layout_; }
  int slopes() const { return layout_.baselines.empty() ? 1 : kSlopes.size(); }
  /// Numbers each slope's copy of each of the layout's arms, from 0 to below `lines()`.
  int line(int slope, int arm) const { return slope * static_cast<int>(layout_.arms.size()) + arm; }
  int lines() const { return line(slopes(), 0); }
  const std::vector<Entry>& rising(int line) const { return rising_[line]; }
  const NoiseAllowance& allowance(int group, Direction direction) const {
    return allowances_[arm_of(group, direction == Direction::lowers)];
  }

 private:
  const Layout& layout_;
  std::vector<std::vector<Entry>> rising_;
  std::vector<NoiseAllowance> allowances_;
};

}  // namespace arate::design
