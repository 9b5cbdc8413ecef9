#pragma once

#include "arate/analysis/json.h"
#include "arate/result.h"

namespace arate::report {

/// The report as a page lays it out: `ReportView` in wasm/src/types/view.ts. It holds no outcome
/// values.
Json view_json(const Result& result);

}  // namespace arate::report
