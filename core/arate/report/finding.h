#pragma once

#include <string>

#include "arate/analysis/result.h"

namespace arate::report {

constexpr const char* kOnSubgroups =
    "An effect in one subgroup and none in another is no evidence that their effects differ.";

/// What a reader sees first.
struct Finding {
  /// One plain sentence that names the outcome, the arms and the sign; after any doubt.
  std::string headline;
  /// How far the result goes: `shown`, `not-shown`, or `doubtful` when it should not be relied on.
  std::string standing;
  /// What the sentence's numbers are and what they assume.
  std::string scope;
};

Finding finding_of(const Result& result, const OutcomeResult& outcome);

/// For all the outcomes together, after Holm's adjustment; with one outcome, its own.
Finding overall_finding(const Result& result);

/// A clause for each thing that undermines the outcome's result.
std::vector<std::string> doubts_about(const Result& result, const OutcomeResult& outcome);

}  // namespace arate::report
