#pragma once

#include <vector>

#include "arate/design/layout.h"

namespace arate::design {

struct StandardError {
  double value = 0;
  /// Satterthwaite's, from how many terms share the variance; at least 4.
  double degrees_of_freedom = 4;
};

/// Of the sum over units of weight times score, under the design. Both have an entry for each unit.
StandardError standard_error(const Layout& layout, const std::vector<double>& weights,
                             const std::vector<double>& scores);

}  // namespace arate::design
