#pragma once

#include "arate/import/reading.h"

namespace arate::importing {

/// Given a dataset with a row for each unit, settles who is tested on what: chooses the columns,
/// applies the filters, and reads the arms, the design and the outcomes.
void interpret(Reading& reading);

}  // namespace arate::importing
