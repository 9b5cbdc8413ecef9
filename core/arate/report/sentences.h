#pragma once

#include <string>

#include "arate/analysis/result.h"

// A result at face value, in a sentence that names the outcome, the arms and the sign.
namespace arate::report {

std::string sentence_about(const Result& result, const OutcomeResult& outcome);
std::string sentence_about_all(const Result& result);

/// "0.13 to 0.61", "at least 0.13", "any amount" or "empty"; nothing without an interval.
std::string brief_interval(const Result& result, const OutcomeResult& outcome);

std::string capitalized(std::string text);

}  // namespace arate::report
