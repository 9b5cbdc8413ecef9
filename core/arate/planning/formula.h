#pragma once

#include <array>
#include <vector>

#include "arate/planning/population.h"

// The large-sample formulas for power. docs/guides/planning.md says how they follow the tests.
// An effect is a size without a sign, and a size counts clusters, or units if there are none.
namespace arate::planning {

/// The planned test's power against one effect.
class Formula {
 public:
  Formula(const Request& request, double effect);

  double power(int size) const;
  /// Whether an endless trial would show the effect: its bounds leave out 0.
  bool can_be_shown() const;

 private:
  /// For the treated as the capped arm, and then the controls.
  struct Side {
    /// With the baseline's fitted multiple taken out, as Lee's bounds have it.
    std::vector<Cut> fitted;
    /// With each of the multiples that the exact part tries.
    std::vector<std::vector<Cut>> tried;
  };

  Request request_;
  double effect_;
  std::array<Side, 2> sides_;
};

/// The ways to treat `treated` of `size`, or `most` if they are more.
double assignments_up_to(int size, int treated, double most);

/// The usual calculation: a t test, or a test of two proportions, among those who report, with the
/// design effect for clusters and the baseline's share of the variance taken out.
double usual_power(const Request& request, double effect, int size);

}  // namespace arate::planning
