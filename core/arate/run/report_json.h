#pragma once

#include <string>

#include "arate/run/steps.h"

namespace arate {

/// All that a page shows and exports, as `Report` in wasm/src/types/report.ts. Its plots hold
/// outcome values, so unlike the result inside it, it is not for saving.
std::string report_json(const Study& study, const Parts& parts, std::string_view file_name);

/// What a page needs before any result, as `About` there.
std::string about_json();

}  // namespace arate
