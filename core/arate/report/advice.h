#pragma once

#include "arate/analysis/result.h"

namespace arate::report {

/// What undermines the finding comes first.
std::vector<Advice> advice_for(const Result& result, const OutcomeResult& outcome);

/// The same, and then the importer's other warnings.
std::vector<Advice> cautions_for(const Result& result, const OutcomeResult& outcome);

/// The parts of it that are the same for all of a sample's outcomes: on blocks and clusters that
/// were not named, and on other signs that the file is not what it seems.
std::vector<Advice> advice_on_design(const Sample& sample);
std::vector<Advice> advice_on_file(const Sample& sample);

}  // namespace arate::report
