#pragma once

#include <string>
#include <vector>

#include "arate/result.h"

namespace arate::report {

/// What the data show under one assumption about dropout.
struct AssumptionRow {
  /// A fixed word for programs: naive, weighted, shift, test, defiers or extremes.
  std::string method;
  /// The method's name, and what it assumes.
  std::string name;
  std::string assumption;
  bool is_about_everyone = false;
  bool is_exact = false;
  /// Its ends are equal for a single estimate.
  std::optional<Range> estimate{};
  std::optional<Range> interval{};
  std::optional<double> p_value{};
  /// Why there is no estimate.
  std::string reason{};
  /// The name with its amount, where the assumption has no room: "Shift of 0.1 SD".
  std::string brief{};
};

/// From the strongest assumption to none. Without the sensitivity analysis, only the naive
/// difference and the test.
std::vector<AssumptionRow> assumption_rows(const OutcomeResult& outcome);

/// How many people would overturn the finding, or why that cannot be said; in a sentence. Each of
/// these is empty without the sensitivity analysis.
std::string breakdown_text(const OutcomeResult& outcome);
std::string tipping_text(const OutcomeResult& outcome);

}  // namespace arate::report
