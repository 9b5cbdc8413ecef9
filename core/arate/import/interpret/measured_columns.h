#pragma once

#include "arate/import/reading.h"

namespace arate::importing {

/// Reads the design's columns and the outcomes, once they are loaded and the treatment is read.
void read_measured_columns(Reading& reading);

}  // namespace arate::importing
