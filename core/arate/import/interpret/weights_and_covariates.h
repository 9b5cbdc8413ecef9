#pragma once

#include <string>
#include <vector>

#include "arate/import/interpret/outcome.h"

// Weights and covariates. Each column has a value for every row, NaN where it is blank or left out.
namespace arate::importing {

struct WeightColumn {
  std::vector<double> values;
  int zero_rows = 0;
};

/// Leaves out the rows whose weight is 0.
WeightColumn read_weights(const Column& column, const NumberStyle& style, std::vector<Role>& roles,
                          Messages& messages);

struct Covariate {
  std::string name;
  std::string label{};
  /// One for numbers. For text, an indicator of each value but the first.
  std::vector<std::vector<double>> columns{};
  bool is_text = false;
  /// Of text: its values, and each row's index among them or kNoLabel.
  std::vector<std::string> levels{};
  std::vector<int> level_of_row{};
  /// Of a baseline, as `Outcome` has them.
  std::vector<std::string> likely_missing_codes{};
  std::vector<TextLevel> text_levels{};
};

Covariate read_covariate(const Column& column, const NumberStyle& style,
                         const std::vector<Role>& roles, Messages& messages);

}  // namespace arate::importing
