#pragma once

#include <vector>

#include "arate/import/columns/arms.h"

// Weights and covariates. Each column has a value for every row, NaN where it is blank or left out.
namespace arate::importing {

/// How the file writes its numbers.
struct NumberStyle {
  std::optional<DecimalMark> decimal;
  /// What `points_are_decimal` says of it.
  bool trust_points = false;
};

struct WeightColumn {
  std::vector<double> values;
  int zero_rows = 0;
};

/// Leaves out the rows whose weight is 0.
WeightColumn read_weights(const Column& column, const NumberStyle& style, std::vector<Role>& roles,
                          Messages& messages);

/// One column for numbers. For text, an indicator of each value but the first.
std::vector<std::vector<double>> read_covariate(const Column& column, const NumberStyle& style,
                                                const std::vector<Role>& roles, Messages& messages);

}  // namespace arate::importing
