#pragma once

#include "arate/import/shape/unit_dataset.h"

namespace arate::importing {

/// In long data a mistyped time or id would pass for a dropout. Warns of the traces that each
/// leaves.
void warn_of_slips(const Visits& visits, const Rounds& rounds, Messages& messages);

}  // namespace arate::importing
