#pragma once

#include <string>
#include <vector>

#include "arate/analysis/result.h"

namespace arate::report {

/// Cells ready to show. The first column labels the rows and may hold the user's own text; the
/// others hold only numbers and our words.
struct TextTable {
  std::string caption;
  std::vector<std::string> columns;
  std::vector<std::vector<std::string>> rows{};
};

/// Assigned, reported and missing units in each arm.
TextTable attrition_table(const Result& result, const OutcomeResult& outcome);

/// The naive difference, the Lee bounds, and this test under each direction.
TextTable comparison_table(const Result& result, const OutcomeResult& outcome);

/// One row for each outcome. `for_spreadsheet` gives each number a cell of its own.
TextTable summary_table(const Result& result, bool for_spreadsheet = false);

}  // namespace arate::report
