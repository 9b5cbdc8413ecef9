#pragma once

#include "arate/trial.h"

namespace arate::paper {

/// The solvers take outcomes that differ only by rounding to be equal. That is harmless while every
/// reporter set has a spread far above rounding, or none. Throws InputError when one may not.
void require_resolvable(const Trial& trial, double null_effect);

}  // namespace arate::paper
