#pragma once

#include <nlohmann/json_fwd.hpp>

#include "arate/analysis/options/option.h"
#include "arate/planning/plan.h"

namespace arate::planning {

/// The options that set a Request, each declared once.
const std::vector<Option<Request>>& plan_options();

/// Throws InputError for an unknown option or a request that cannot be planned.
Request request_from_json(const nlohmann::ordered_json& json);

/// What `arate plan --json` prints: `TrialPlan` in wasm/src/types/plan.ts.
nlohmann::ordered_json plan_json(const TrialPlan& plan);

/// The package's two requests, as in wasm/src/plan.ts: the plan so far with the trials to simulate
/// next, and some of those trials.
nlohmann::ordered_json plan_step_json(const nlohmann::ordered_json& asked);
nlohmann::ordered_json plan_trials_json(const nlohmann::ordered_json& asked);

}  // namespace arate::planning
