#pragma once

#include <vector>

#include "arate/import/reading.h"

// Whether the units that a step left out had reported. The reading itself never looks.
namespace arate::importing {

struct Removal {
  ArmCounts kept;
  ArmCounts removed;

  /// Whether it took dropouts far more than reporters.
  bool singles_out_dropouts() const;
};

/// These give one for each outcome, or none if the step left out no unit of the two arms.
std::vector<Removal> removed_by_filters(const Reading& reading);
std::vector<Removal> removed_by_weight(const Reading& reading);
std::vector<Removal> removed_with_blocks(const Reading& reading);

}  // namespace arate::importing
