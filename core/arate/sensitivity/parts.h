#pragma once

#include "arate/design/parts.h"
#include "arate/sensitivity/sensitivity.h"

namespace arate::design {

TestedBounds tested(const BoundEstimates& bounds, const TestOptions& options);

/// Each fills in its own members.
void add_defiers(const Layout& layout, const TestOptions& options, Supervisor& supervisor,
                 Sensitivity& sensitivity);
void add_everyone(const Layout& layout, const TestOptions& options, std::optional<Range> range,
                  Sensitivity& sensitivity);

/// `covariates` are in the layout's order.
WeightedDifference weighted_difference(const Layout& layout,
                                       const std::vector<std::vector<double>>& covariates,
                                       const TestOptions& options);

}  // namespace arate::design
