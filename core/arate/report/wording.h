#pragma once

#include <string>
#include <vector>

#include "arate/analysis/test_facts.h"
#include "arate/result.h"

namespace arate::report {

/// One outcome's result in words. A sentence that does not apply is empty.
struct Wording {
  /// "The hypothesis of no effect is rejected at the 5% level."
  std::string decision;
  /// "p = 0.0312", or "p ≤ 0.0500" when the bracket is wide.
  std::string p_value;
  /// What the verdict means and does not mean.
  std::string meaning;
  /// How the p-value comes from the bracket and beta, with its Monte Carlo error.
  std::string p_value_note;
  std::string method;
  std::string guarantee;
  /// "95% confidence interval: [a, b]", and what to know about it.
  std::string interval;
  std::string interval_note;
};

Wording wording_of(const Result& result, const OutcomeResult& outcome);

/// "Rejected", "Not rejected", "Undecided" or "Contradicted".
std::string decision_text(Decision decision);
/// "no effect", or "an effect of 2".
std::string null_text(const TestOptions& options);
/// What the direction assumes, as a clause: "treatment can only keep people in". It avoids "raises"
/// and "lowers", which would read as the effect's sign.
std::string direction_text(Direction direction, const Settings& settings = {});
/// The same for all that the verdict assumes about dropout, with any groups or defiers.
std::string assumption_text(const Settings& settings);
/// "two-sided" or "one-sided".
std::string sidedness_text(const TestOptions& options);
/// "over all assignments", or "with 10,000 random draws (seed 1)".
std::string draws_text(const Plan& plan, const TestOptions& options);
/// "p = 0.0312", or with "≤" when the solver stopped at a wide bracket.
std::string p_value_text(const TestResult& test);

/// Whether the work stopped short of the usual precision.
bool is_wide(Bracket worst_p);

}  // namespace arate::report
