#pragma once

#include <vector>

#include "arate/trial_design.h"

namespace arate::design {

/// Units, clusters and blocks, ordered by their contents alone. So one seed gives one result,
/// however the rows are sorted and the groups are labelled.
struct CanonicalOrder {
  /// The design's units, in the order that Layout describes.
  std::vector<int> units;
  /// Each block's clusters, and each cluster's positions in `units`.
  std::vector<std::vector<std::vector<int>>> blocks;
};

CanonicalOrder canonical_order(const TrialDesign& design, const UnitOutcomes& outcomes);

}  // namespace arate::design
