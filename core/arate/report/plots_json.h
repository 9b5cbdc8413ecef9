#pragma once

#include "arate/analysis/json.h"
#include "arate/result.h"

namespace arate::report {

/// What an outcome's plots show, as `OutcomeReport["plots"]` in wasm/src/types/report.ts.
/// `from_data` has those that need more than a result holds.
Json plots_json(const OutcomeResult& outcome, const Json& from_data);

/// Outcomes by arm: each distinct value when they are few, else the middles of equal bins. With a
/// test, those that its witness leaves out are counted apart.
Json outcomes_plot(const Trial& trial, const DirectionResult* test);

}  // namespace arate::report
