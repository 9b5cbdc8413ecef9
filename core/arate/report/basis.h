#pragma once

#include <string>
#include <vector>

#include "arate/result.h"

// What a result rests on, a sentence each. Every export carries it, so that no number travels
// alone.
namespace arate::report {

/// What the test of a completely randomized trial takes for granted.
std::vector<std::string> assumptions(Direction direction);
/// The same, for the design that was named.
std::vector<std::string> assumptions(const Result& result);

/// How treatment was assigned, and what the test weighs by and adjusts for.
std::vector<std::string> design_sentences(const Result& result);

/// One of the importer's lists, over all samples. What only some have starts with their names.
std::vector<std::string> across_samples(const Result& result,
                                        std::vector<std::string> SampleSummary::*list);

/// What a paper must say of the result's limits: facts, with no instruction.
std::vector<std::string> limits_of(const Result& result);

/// Its advice, and then the importer's other warnings.
std::vector<Advice> cautions_for(const OutcomeResult& outcome);

/// The advice on each outcome, doubts first, and the importer's warnings.
std::vector<std::string> cautions_of(const Result& result);

/// The test and its release, the design, the assumption, what was done to the rows, and then the
/// cautions; or for a paper the limits.
std::vector<std::string> basis_of(const Result& result, bool for_paper);

}  // namespace arate::report
