#pragma once

#include <nlohmann/json_fwd.hpp>

#include "arate/simulate/replicate.h"

namespace arate {

/// The counts, and each test's rejection rate with its simulation standard error.
nlohmann::ordered_json tally_json(const Tally& tally);
Tally tally_from_json(const nlohmann::ordered_json& json);

/// The fields are named as the command line's flags.
nlohmann::ordered_json design_json(const Design& design);
/// Throws InputError for a field that is missing or no fitting number.
Design design_from_json(const nlohmann::ordered_json& json);

}  // namespace arate
