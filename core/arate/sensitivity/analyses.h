#pragma once

#include "arate/design/large_sample.h"
#include "arate/design/ranking.h"
#include "arate/sensitivity/sensitivity.h"

namespace arate::design {

/// `analyse_sensitivity` on a trial that is laid out already. `ranker` is from
/// `ranker_for_searches`. Progress runs from `done`. May throw Stopped.
Sensitivity sensitivity_of(const TrialDesign& design, const UnitOutcomes& outcomes,
                           const Layout& layout, Ranker* ranker, TestOptions options,
                           std::optional<Range> range, Supervisor& supervisor, double done);
/// The same, laying the trial out first.
Sensitivity sensitivity_of(const TrialDesign& design, const UnitOutcomes& outcomes,
                           TestOptions options, std::optional<Range> range, Supervisor& supervisor,
                           const WorkMeter& meter);

TestedBounds tested(const BoundEstimates& bounds, const TestOptions& options);

/// Each fills in its own members.
void add_defiers(const Layout& layout, Ranker* ranker, const TestOptions& options,
                 Supervisor& supervisor, double done, Sensitivity& sensitivity);
void add_everyone(const Layout& layout, const TestOptions& options, std::optional<Range> range,
                  Sensitivity& sensitivity);

/// `covariates` are in the layout's order.
WeightedDifference weighted_difference(const Layout& layout,
                                       const std::vector<std::vector<double>>& covariates,
                                       const TestOptions& options);

}  // namespace arate::design
