#pragma once

#include <string>

#include "arate/result.h"

namespace arate::report {

constexpr const char* kOnSubgroups =
    "An effect in one subgroup and none in another is no evidence that their effects differ.";

/// Chooses the rounding, and words the finding of each comparison and of them all.
void conclude(Result& result);

/// A clause for each thing that undermines the outcome's result.
std::vector<std::string> doubts_about(const OutcomeResult& outcome);

}  // namespace arate::report
