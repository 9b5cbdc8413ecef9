#pragma once

#include <string>
#include <vector>

#include "arate/report/formats/text_table.h"
#include "arate/result.h"

// The small tables of the terminal and of the npm package's report, and the spreadsheet.
namespace arate::report {

/// The naive difference, the Lee bounds, and this test under each direction.
TextTable comparison_table(const Result& result, const OutcomeResult& outcome);

/// Each outcome's decision, p-values and interval, and nothing else.
TextTable overview_table(const Result& result);

/// All of each outcome's figures in a row, with what they rest on in the notes. `for_spreadsheet`
/// gives each number a cell of its own, in an order that later releases only add to.
TextTable summary_table(const Result& result, bool for_spreadsheet = false);

}  // namespace arate::report
