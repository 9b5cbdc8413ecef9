#pragma once

#include <vector>

#include "arate/design/contrasts.h"
#include "arate/design/screen/float_lanes.h"

namespace arate::design {

/// Sums in single precision take at most this many terms, which bounds their rounding.
constexpr int kLongestRun = 64;

/// The weights w in single precision, with a limit on their error.
class RoughWeights {
 public:
  /// What a batch's weights follow from.
  struct Fit {
    Batch batch{};
    std::vector<FloatLanes> coefficients{};
    /// What the controls' and the treated's weights are scaled up by.
    std::array<FloatLanes, 2> scales{};
    /// The scales' relative error, at most; infinite where no limit is known.
    Lanes scale_error{};
  };

  /// The layout must outlive it.
  explicit RoughWeights(const Layout& layout);

  /// Fills in the rest of `fit` from its batch, and computes every reporter's weight.
  void compute(Fit& fit);
  /// Computes some reporters' weights again.
  void compute_only(const Fit& fit, const std::vector<int>& reporters);

  /// For each reporter, w before its arm is scaled up.
  const FloatLanes* unscaled() const { return weights_.data(); }
  /// The errors of those in a group add up to at most this.
  double error_in(int group) const { return errors_[group]; }

 private:
  /// With its share s folded in.
  struct Unit {
    int cluster;
    float middle;
    float lean;
  };

  FloatLanes weight_of(int unit, const Fit& fit) const;

  const Layout& layout_;
  ContrastSums contrast_fit_;
  int rank_;
  float floor_;
  std::vector<Unit> units_;
  /// Each unit's row of the basis, times its share.
  std::vector<float> rows_;
  std::vector<FloatLanes> signs_;
  std::vector<double> errors_;
  std::vector<Lanes> coefficients_;
  std::vector<FloatLanes> weights_;
};

}  // namespace arate::design
