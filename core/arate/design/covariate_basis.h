#pragma once

#include <span>
#include <vector>

#include "arate/design/work_meter.h"

namespace arate::design {

/// Columns that span a constant and the covariates less their block means, and are orthonormal when
/// units count by their shares. A least-squares fit is then two products.
class CovariateBasis {
 public:
  CovariateBasis() = default;
  /// A blank, which is NaN, takes its column's mean and adds a column for "was blank".
  CovariateBasis(const std::vector<std::vector<double>>& covariates,
                 const std::vector<double>& shares, const std::vector<int>& block_of,
                 const WorkMeter& meter);

  /// More covariates than this are refused.
  static double most_columns(double units);

  int rank() const { return rank_; }
  std::span<const double> row(int unit) const {
    return {rows_.data() + static_cast<std::size_t>(unit) * rank_, static_cast<std::size_t>(rank_)};
  }

  /// What is left of one value for each unit after its weighted least-squares fit.
  std::vector<double> residuals(std::vector<double> values,
                                const std::vector<double>& shares) const;

 private:
  int rank_ = 0;
  std::vector<double> rows_;
};

/// With each NaN replaced by the weighted mean of the rest, or by 0 if there is no other value.
std::vector<double> with_blanks_filled(std::vector<double> column,
                                       const std::vector<double>& shares);

}  // namespace arate::design
