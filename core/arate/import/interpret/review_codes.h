#pragma once

#include "arate/import/reading.h"

namespace arate::importing {

/// After the outcomes are read: warns of a column's own missing code that matches nothing, and
/// doubts a code for all the outcomes that is one of the two values of one of them.
void review_codes(const ColumnCodes& codes, Reading& reading);

}  // namespace arate::importing
