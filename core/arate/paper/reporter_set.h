#pragma once

#include <vector>

#include "arate/paper/test.h"

namespace arate {

/// The distribution of the statistic under the null, for one reporter set.
struct NullDistribution {
  /// Bin i covers [i * bin_width, (i + 1) * bin_width).
  double bin_width = 1;
  /// The probability in each bin.
  std::vector<double> shares{};
  /// The probability beyond the last bin, infinite statistics included.
  double share_beyond = 0;
};

struct TableResult {
  /// May be infinite. When finite and not far out in the tail, it lies within the bins.
  double statistic = 0;
  double p_value = 1;
  NullDistribution distribution{};
};

/// Evaluates one reporter set as test_direction does under the same options, whether or not the
/// pretest keeps it. `left_out` is as in Witness. Throws InputError for a bad or repeated position.
TableResult evaluate_table(const Trial& trial, Direction direction,
                           const std::vector<int>& left_out, const TestOptions& options);

/// The statistic when the always-reporters with outcomes `treated.outcomes` are among
/// `treated.size` treated units and likewise for the controls. May be infinite.
double table_statistic(const Trial& table, Statistic statistic);

/// The pretest's p-value for a reporter set that keeps `kept` of the trimmed arm's reporters: the
/// chance that so few of its always-reporters fall in that arm. The reporter set is kept when this
/// is >= beta.
double pretest_p_value(const Trial& trial, Direction direction, int kept);

}  // namespace arate
