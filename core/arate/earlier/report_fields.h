#pragma once

#include <array>

#include "arate/report/formats/text_table.h"
#include "arate/result.h"

// Fields of the npm package's `Report` that programs for earlier releases read. Its `view` and its
// `downloads` have taken their place.
namespace arate::earlier {

/// The keys of `exports`. The released type `ExportName` has these, and may not be widened.
inline constexpr std::array kExportNames{"paragraph", "csv",     "markdown", "latex",
                                         "json",      "witness", "command"};

/// Assigned, reported and missing units in each arm, with the test of the difference in a note.
report::TextTable attrition_table(const OutcomeResult& outcome);

/// The mean baseline of each arm's reporters and dropouts, if the outcome has a baseline.
std::optional<report::TextTable> baseline_table(const OutcomeResult& outcome);

}  // namespace arate::earlier
