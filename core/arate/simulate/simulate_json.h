#pragma once

#include <nlohmann/json_fwd.hpp>

#include "arate/analysis/options/option.h"
#include "arate/simulate/replicate.h"

namespace arate {

/// The counts, and each test's rejection rate with its simulation standard error.
nlohmann::ordered_json tally_json(const Tally& tally);
Tally tally_from_json(const nlohmann::ordered_json& json);

/// The options that set a Scenario, each declared once.
const std::vector<Option<Scenario>>& scenario_options();

nlohmann::ordered_json scenario_json(const Scenario& scenario);
/// A field that is left out has its default, which for `treated` is half. Throws InputError for a
/// scenario that cannot be simulated.
Scenario scenario_from_json(const nlohmann::ordered_json& json);

}  // namespace arate
