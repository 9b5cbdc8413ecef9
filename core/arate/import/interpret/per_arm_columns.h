#pragma once

#include "arate/import/reading.h"

namespace arate::importing {

/// Offers to merge two columns that are each filled in one arm only, as Qualtrics saves a question
/// that each arm was asked in its own words. Needs the arms to be known.
void offer_per_arm_columns(Reading& reading);

}  // namespace arate::importing
