#pragma once

#include <string>
#include <vector>

#include "arate/analysis/result.h"

// What a result rests on, a sentence each. Every export carries it, so that no number travels
// alone.
namespace arate::report {

/// What the test of a completely randomized trial takes for granted.
std::vector<std::string> assumptions(Direction direction);
/// The same, for the design that was named.
std::vector<std::string> assumptions(const Result& result);

/// The design, the direction, and what was done to the file's rows and values.
std::vector<std::string> conditions_of(const Result& result);

/// The advice on each outcome, doubts first, and the importer's warnings.
std::vector<std::string> cautions_of(const Result& result);

/// The test and its release, then the conditions, then the cautions.
std::vector<std::string> basis_of(const Result& result);

}  // namespace arate::report
