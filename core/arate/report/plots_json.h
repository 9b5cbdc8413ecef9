#pragma once

#include <nlohmann/json_fwd.hpp>

#include "arate/analysis/result.h"

namespace arate::report {

/// What an outcome's plots show, as `OutcomeReport["plots"]` in wasm/src/types/report.ts.
nlohmann::ordered_json plots_json(const Result& result, const OutcomeResult& outcome);

}  // namespace arate::report
