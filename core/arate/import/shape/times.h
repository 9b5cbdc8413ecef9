#pragma once

#include "arate/import/shape/shape.h"

namespace arate::importing {

/// Finds among `shape.times` those of the outcome and the baseline. False, with a problem, if the
/// options do not settle them.
bool choose_rounds(const ImportOptions& options, Shape& shape, Rounds& rounds, Messages& messages);

}  // namespace arate::importing
