#pragma once

#include "arate/analysis/result.h"
#include "arate/sensitivity/dropout_counter.h"

// The checks on who dropped out. They share the design test's draws, and so its jobs.
namespace arate {

design::DropoutCounter dropout_counter_for(const Comparison& comparison,
                                           const design::Layout& layout);

void add_dropout_checks(const DropoutChecks& checks, OutcomeResult& outcome);

}  // namespace arate
