#pragma once

#include "arate/import/reading.h"

namespace arate::importing {

/// Says when so few outcomes are missing that the dropouts may not be in the file, when an arm has
/// no reporter, and when a missing code matches nothing.
void review_attrition(Reading& reading, const ImportOptions& options, Doubtful doubtful);

}  // namespace arate::importing
