#pragma once

#include <string>

#include "arate/import/interpret/arms.h"

namespace arate::importing {

/// Sets which of `arms.levels` are the treated and the control arm, from the options or from the
/// levels' own words; or adds a problem that asks. `column` is the column's name, in quotes.
void choose_arms(const std::string& column, const ImportOptions& options, Arms& arms,
                 Messages& messages);

}  // namespace arate::importing
