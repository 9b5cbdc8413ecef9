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
  /// Sentences that go with it. They start with our words, and may hold the user's.
  std::vector<std::string> notes{};
};

/// Assigned, reported and missing units in each arm, with the test of the difference in a note.
TextTable attrition_table(const Result& result, const OutcomeResult& outcome);

/// The mean baseline of each arm's reporters and dropouts, if the outcome has a baseline.
std::optional<TextTable> baseline_table(const Result& result, const OutcomeResult& outcome);

/// The naive difference, the Lee bounds, and this test under each direction.
TextTable comparison_table(const Result& result, const OutcomeResult& outcome);

/// Each outcome's decision, p-values and interval, and nothing else.
TextTable overview_table(const Result& result);

/// All of each outcome's figures in a row, with what they rest on in the notes. `for_spreadsheet`
/// gives each number a cell of its own, in an order that later releases only add to.
TextTable summary_table(const Result& result, bool for_spreadsheet = false);

/// The arm's role, with the file's own label where that adds something: "Treated (Drug A)".
std::string arm_text(const Result& result, bool treated);

}  // namespace arate::report
