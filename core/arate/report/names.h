#pragma once

#include <string>

#include "arate/result.h"

// What the report calls things.
namespace arate::report {

/// The words for dropping out, which may mean dying.
struct Terms {
  const char* always;
  /// "reported", as in "who reported" and "would have reported".
  const char* reported;
  const char* dropped_out;
  const char* dropouts;
  const char* reporters;
  const char* lost;
  const char* keep_in;
  const char* drive_out;
  const char* either_way;
};
const Terms& terms_of(const Settings& settings);

/// The user's label for a column, or else the file's, or else its name.
std::string title_of(const LabelledColumn& column, const Settings& settings);
std::string outcome_title(const OutcomeResult& outcome);

/// "Arm 2, week 24, sex = f"; empty unless the study takes every arm, time or subgroup.
std::string sample_title(const ComparisonLabels& labels, const Settings& settings);
/// The outcome's title, with its sample's in brackets.
std::string comparison_title(const LabelledColumn& outcome, const ComparisonLabels& labels,
                             const Settings& settings);
std::string comparison_title(const Result& result, const OutcomeResult& outcome);
/// " at week 24 where sex = f", to follow an outcome in a sentence; may be empty.
std::string setting_of(const Result& result, const OutcomeResult& outcome);

/// The arm's role, with the file's own label where that adds something: "Treated (Drug A)".
std::string arm_text(const OutcomeResult& outcome, bool treated);
/// An arm as a sentence names it: by the file's label, unless that only says which arm it is.
std::string arm_name(const OutcomeResult& outcome, bool treated);

/// With typographers' quotes and apostrophes.
std::string typeset(std::string_view text);

}  // namespace arate::report
