#pragma once

#include "arate/analysis/result.h"

namespace arate {

/// Gives each outcome the one rounding that all its effects have, in every comparison and export.
void choose_scales(Result& result);

}  // namespace arate
