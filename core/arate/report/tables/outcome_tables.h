#pragma once

#include <string>
#include <vector>

#include "arate/analysis/result.h"
#include "arate/report/formats/text_table.h"

// The small tables of the terminal and of the npm package's report, and the spreadsheet.
namespace arate::report {

/// Assigned, reported and missing units in each arm, with the test of the difference in a note.
TextTable attrition_table(const OutcomeResult& outcome);

/// The mean baseline of each arm's reporters and dropouts, if the outcome has a baseline.
std::optional<TextTable> baseline_table(const OutcomeResult& outcome);

/// The naive difference, the Lee bounds, and this test under each direction.
TextTable comparison_table(const Result& result, const OutcomeResult& outcome);

/// Each outcome's decision, p-values and interval, and nothing else.
TextTable overview_table(const Result& result);

/// All of each outcome's figures in a row, with what they rest on in the notes. `for_spreadsheet`
/// gives each number a cell of its own, in an order that later releases only add to.
TextTable summary_table(const Result& result, bool for_spreadsheet = false);

}  // namespace arate::report
