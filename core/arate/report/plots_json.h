#pragma once

#include <nlohmann/json_fwd.hpp>

#include "arate/analysis/result.h"

namespace arate::report {

/// What an outcome's plots show, as `OutcomeReport["plots"]` in wasm/src/types/report.ts.
nlohmann::ordered_json plots_json(const OutcomeResult& outcome);

/// Outcomes by arm: each distinct value when they are few, else the middles of equal bins. With a
/// test, those that its witness leaves out are counted apart.
Json outcomes_plot(const Trial& trial, const DirectionResult* test);

}  // namespace arate::report
