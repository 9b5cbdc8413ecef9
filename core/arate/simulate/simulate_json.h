#pragma once

#include <nlohmann/json_fwd.hpp>

#include "arate/analysis/options/option.h"
#include "arate/simulate/replicate.h"

namespace arate {

/// The counts, and each test's rejection rate with its simulation standard error.
nlohmann::ordered_json tally_json(const Tally& tally);
Tally tally_from_json(const nlohmann::ordered_json& json);

/// The options that set a Design, each declared once.
const std::vector<Option<Design>>& scenario_options();

nlohmann::ordered_json design_json(const Design& design);
/// A field that is left out has its default, which for `treated` is half. Throws InputError for a
/// design that cannot be simulated.
Design design_from_json(const nlohmann::ordered_json& json);

}  // namespace arate
