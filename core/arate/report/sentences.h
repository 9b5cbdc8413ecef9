#pragma once

#include <string>

#include "arate/result.h"

// A result at face value, in a sentence that names the outcome, the arms and the sign.
namespace arate::report {

std::string sentence_about(const Result& result, const OutcomeResult& outcome);
std::string sentence_about_all(const Result& result);

/// How many comparisons the time limit or a cancel kept from starting.
std::size_t count_not_begun(const Result& result);
std::string not_begun_sentence(const Result& result);

/// Without the amount or whom it is about, for a page that shows those beside it.
std::string short_verdict(const Result& result, const OutcomeResult& outcome);
/// "among those who would have reported either way".
std::string among_text(const Settings& settings);

/// "0.13 to 0.61", "at least 0.13", "any amount" or "empty"; nothing without an interval.
std::string brief_interval(const OutcomeResult& outcome);

}  // namespace arate::report
