#pragma once

#include <algorithm>

#include "arate/analysis/study.h"

namespace arate {

/// Whether an arm has reporters, and they all have the same outcome.
inline bool is_constant(const Arm& arm) {
  return !arm.outcomes.empty() &&
         std::count(arm.outcomes.begin(), arm.outcomes.end(), arm.outcomes[0]) == arm.reported();
}

/// A comparison unit by unit, whether or not its file names a design.
class UnitData {
 public:
  explicit UnitData(const Comparison& comparison)
      : imported_(comparison.data().design), index_(comparison.index) {
    if (!imported_.outcomes.empty()) return;
    plain_design_ = design_of(comparison.trial());
    plain_outcomes_ = outcomes_of(comparison.trial());
  }

  const TrialDesign& design() const { return is_plain() ? plain_design_ : imported_.units; }
  const UnitOutcomes& outcomes() const {
    return is_plain() ? plain_outcomes_ : imported_.outcomes[index_];
  }

 private:
  bool is_plain() const { return imported_.outcomes.empty(); }

  const ImportedDesign& imported_;
  int index_;
  TrialDesign plain_design_;
  UnitOutcomes plain_outcomes_;
};

}  // namespace arate
