#pragma once

#include <vector>

#include "arate/design/noise_allowance.h"

namespace arate::design {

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
