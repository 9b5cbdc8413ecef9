#pragma once

#include <vector>

#include "arate/design/layout.h"

namespace arate::design {

/// One real arm's reporters, in the order in which they are taken for defiers: those first whose
/// dropping out would most weaken the evidence. For a trial without groups.
class DefierOrder {
 public:
  /// `sign` is -1 where the hypothesis negates the outcomes.
  DefierOrder(const Layout& layout, bool treated, double sign);

  /// The longest run from the start that has at most this share of the arm's weight.
  std::vector<int> up_to(double share) const;

 private:
  std::vector<int> units_;
  /// The weight up to and including each.
  std::vector<double> weights_;
};

}  // namespace arate::design
