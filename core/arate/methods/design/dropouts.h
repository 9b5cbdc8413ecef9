#pragma once

#include "arate/analysis/study.h"
#include "arate/sensitivity/dropout_counter.h"

// The checks on who dropped out. They share the design test's draws, and so its jobs.
namespace arate {

design::DropoutCounter dropout_counter_for(const Comparison& comparison,
                                           const design::Layout& layout);

void add_dropout_checks(const DropoutChecks& checks, const Comparison& comparison,
                        OutcomeResult& outcome);

}  // namespace arate
