#pragma once

#include <vector>

#include "arate/paper/solvers/rounding.h"

namespace arate::paper {

/// Both arms' outcomes in ascending order, less a centre that every reporter set holds, so that no
/// outcome outside a set can cost it digits. Values that differ only by rounding are equal.
struct CentredOutcomes {
  /// Takes the outcomes in ascending order, and the size of the null that will be added.
  CentredOutcomes(std::vector<double> raw_candidates, std::vector<double> raw_fixed,
                  double shift_size);

  /// Negates the outcomes, which stay in ascending order.
  void mirror();

  /// The rule for reporter sets with `fewest_kept` candidates or more, when they are shifted by
  /// `from`; or, if `to` is larger, a rule that counts every tie that the rule for a shift between
  /// them does.
  TieRule tie_rule(int fewest_kept, double from, double to) const;

  /// Adds `shift` to the candidates, and makes those that then differ from a fixed outcome only by
  /// rounding equal to it, as 0.3 - 0.1 and 0.2 do. Else rounding would decide between a statistic
  /// of 0 and one of infinity.
  void shift_and_match(double shift);
  /// How far apart two outcomes near `value` may be after such a shift, and yet be made equal.
  double matching_radius(double value, double shift) const;

  std::vector<double> candidates;
  std::vector<double> fixed;
  /// The centre's size if the outcomes still carry the rounding of their last digit; 0 if they were
  /// decimals, which are centred exactly.
  double origin = 0;
};

}  // namespace arate::paper
