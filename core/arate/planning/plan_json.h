#pragma once

#include <nlohmann/json_fwd.hpp>

#include "arate/analysis/options/option.h"
#include "arate/planning/plan.h"

namespace arate::planning {

/// The options that set a Request, each declared once.
const std::vector<Option<Request>>& plan_options();

/// Throws InputError for an unknown option or a request that cannot be planned.
Request request_from_json(const nlohmann::ordered_json& json);

/// Reads the `simulations` of a plan's JSON.
std::vector<Run> runs_from_json(const Request& request, const nlohmann::ordered_json& json);

/// What `arate plan --json` prints: `Plan` in wasm/src/types/classroom.ts.
nlohmann::ordered_json plan_json(const TrialPlan& plan);

/// The scenario, the test and the trials to simulate next, or null.
nlohmann::ordered_json next_run_json(const TrialPlan& plan);

}  // namespace arate::planning
