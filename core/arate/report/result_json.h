#pragma once

#include <nlohmann/json_fwd.hpp>

#include "arate/analysis/result.h"

namespace arate::report {

/// The format's version. A change that an older result's reader could not follow must raise it, and
/// read_saved_result must go on reading every earlier one.
constexpr int kSchema = 1;

/// The result as the command line prints it and the page saves it: `Result` in
/// wasm/src/types/result.ts. It holds the settings and a hash of the data, never the data.
nlohmann::ordered_json result_json(const Result& result);

nlohmann::ordered_json advice_json(const Advice& advice);
/// The options that a remedy changes.
nlohmann::ordered_json options_json(const Remedy& remedy);

}  // namespace arate::report
