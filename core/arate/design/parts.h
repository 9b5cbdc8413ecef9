#pragma once

#include "arate/design/inference.h"
#include "arate/design/ranking.h"
#include "arate/supervisor.h"

// What the design test and its interval share.
namespace arate {

/// Checks the options and the trial.
design::Layout checked_layout(const TrialDesign& design, const UnitOutcomes& outcomes,
                              const TestOptions& options);

LargeSamplePart large_sample_part(const design::Layout& layout, const TestOptions& options);

/// 2 for a two-sided test, else 1.
inline int sides_of(const TestOptions& options) {
  return options.alternative == Alternative::two_sided ? 2 : 1;
}

/// Reports to the supervisor, which must outlive it, and stops when that says so.
inline design::Pace pace_of(Supervisor& supervisor) {
  return [&supervisor](double fraction) { return !supervisor.check({fraction}); };
}

}  // namespace arate
