#pragma once

#include "arate/analysis/result.h"

namespace arate::report {

/// What undermines the finding comes first.
std::vector<Advice> advice_for(const Result& result, const OutcomeResult& outcome);

/// The part of it that is about the file, and so the same for all its outcomes.
std::vector<Advice> advice_on_data(const Sample& sample);

}  // namespace arate::report
