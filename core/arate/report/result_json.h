#pragma once

#include "arate/analysis/json.h"
#include "arate/result.h"

namespace arate::report {

/// The format's version. A change that an older result's reader could not follow must raise it, and
/// read_saved_result must go on reading every earlier one.
constexpr int kSchema = 1;

/// The result as the command line prints it and the page saves it: `Result` in
/// wasm/src/types/result.ts. It holds the settings and a hash of the data, never the data.
Json result_json(const Result& result);

/// The inverse, but for the test's facts and the findings, which follow from the rest. `settings`
/// are those that the JSON holds. Throws if a field is missing or impossible.
Result result_from_json(const Json& json, const Settings& settings);

Json advice_json(const Advice& advice);
/// The options that a remedy changes.
Json options_json(const DataRemedy& remedy);

}  // namespace arate::report
