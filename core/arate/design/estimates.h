#pragma once

#include <optional>
#include <vector>

#include "arate/design/layout.h"

namespace arate::design {

struct StandardError {
  double value = 0;
  /// Satterthwaite's, from how many terms share the variance; at least 4.
  double degrees_of_freedom = 4;
};

struct Estimate {
  double value = 0;
  StandardError error{};
  /// A difference from it, or an error, that is no larger than this is only rounding.
  double rounding = 0;
};

/// With the error of the sum of weight times score. A value or an error within `rounding` is 0.
Estimate estimate_from(const Layout& layout, const std::vector<double>& weights, double value,
                       const std::vector<double>& scores, double rounding);

/// The difference between the arms' weighted means of `values`, which has one for each reporter.
Estimate difference_in_means(const Layout& layout, const std::vector<double>& weights,
                             const std::vector<double>& values);

/// From the weighted regression of the reporters' outcomes on their baselines and their arm.
double baseline_slope(const Layout& layout);

struct BoundEstimates {
  Estimate lower;
  Estimate upper;
};

/// Lee's bounds and the naive difference, weighted and adjusted as the design asks. With groups the
/// arms are trimmed in each, and with defiers the bounds are Zhang and Rubin's (2003).
class Estimator {
 public:
  /// The layout must outlive it.
  explicit Estimator(const Layout& layout);

  /// False when adjusting leaves some arm's reporters no weight. Nothing else may then be called.
  bool has_weight() const { return has_weight_; }
  double slope() const { return slope_; }
  bool trims_treated() const;
  /// Of the heavier arm's reporters.
  double trimmed_share(double defiers) const;

  Estimate naive() const;
  BoundEstimates bounds(double defiers) const;

 private:
  /// The lower bound of the values times `sign`.
  Estimate lower_bound(double sign, double defiers) const;
  /// The value at which an arm's weight reaches `mass`, from below or from above.
  double cut(int arm, bool from_below, std::optional<double> mass) const;
  double total_mass(bool treated) const;

  const Layout& layout_;
  /// With no floor, which would bias the estimates and which only the exact part needs.
  std::vector<double> weights_;
  /// The same, with each group's arms scaled to the group's share.
  std::vector<double> group_weights_;
  double slope_;
  /// For each reporter, its outcome less the baseline's multiple.
  std::vector<double> values_;
  /// For each of the layout's arms, its reporters by rising value, and their weight.
  std::vector<std::vector<int>> rising_;
  std::vector<double> masses_;
  bool has_weight_ = true;
};

}  // namespace arate::design
