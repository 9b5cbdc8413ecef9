#pragma once

#include "arate/import/reading.h"

namespace arate::importing {

/// Adds a problem if the design test cannot take the design, and warnings of covariates and
/// baselines that seem unfit. Needs a reading that has no problems so far.
void review_design(Reading& reading);

}  // namespace arate::importing
