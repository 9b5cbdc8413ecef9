#pragma once

#include "arate/import/reading.h"

namespace arate::importing {

/// Settles who is tested on what, given a dataset with a row for each unit: selects the treatment
/// and the outcomes, looks for signs that the data are long after all, and applies the filters.
void choose_units(const ImportOptions& options, bool trust_points, Doubtful doubtful,
                  Reading& reading);

}  // namespace arate::importing
