#pragma once

#include "arate/import/reading.h"

// Signs that a file is not what it seems. A check changes nothing but the messages.
namespace arate::importing {

/// How far the reading must have got for a check to run. Each includes those before it.
enum class Needs {
  /// There is a row for each unit. The treatment and the outcomes may be unknown or unreadable.
  units,
  /// The filters have been applied.
  subgroup,
  /// Both arms are known.
  arms,
  /// No stage or earlier check has found a problem.
  no_problems
};

// The checks, in the order in which they run. Each is the function check_NAME in NAME.cpp.
// A later one may keep silent about what an earlier one has explained.
#define ARATE_CHECKS(CHECK)        \
  CHECK(mistyped_visits, units)    \
  CHECK(stacked_imputations, arms) \
  CHECK(long_data, units)          \
  CHECK(copied_units, arms)        \
  CHECK(unnamed_codes, units)      \
  CHECK(late_filter, subgroup)     \
  CHECK(removed_dropouts, arms)    \
  CHECK(carried_forward, arms)     \
  CHECK(filled_with_mean, arms)    \
  CHECK(few_dropouts, arms)        \
  CHECK(no_reporters, arms)        \
  CHECK(unmatched_codes, arms)     \
  CHECK(repeated_ids, subgroup)    \
  CHECK(design_fits, no_problems)  \
  CHECK(covariates, no_problems)   \
  CHECK(unnamed_groups, arms)      \
  CHECK(unequal_shares, arms)      \
  CHECK(grouping_names, subgroup)

#define ARATE_DECLARE_CHECK(name, needs) \
  void check_##name(const Reading& reading, Messages& messages);
ARATE_CHECKS(ARATE_DECLARE_CHECK)
#undef ARATE_DECLARE_CHECK

/// Runs every check that the reading has got far enough for.
void run_checks(const Reading& reading, Messages& messages);

}  // namespace arate::importing
