#include "arate/trial_design.h"

#include <limits>

namespace arate {

TrialDesign design_of(const Trial& trial) {
  validate(trial);
  TrialDesign design;
  design.treated.assign(trial.treated.size, true);
  design.treated.insert(design.treated.end(), trial.control.size, false);
  return design;
}

UnitOutcomes outcomes_of(const Trial& trial) {
  validate(trial);
  UnitOutcomes outcomes;
  for (const Arm* arm : {&trial.treated, &trial.control}) {
    outcomes.values.insert(outcomes.values.end(), arm->outcomes.begin(), arm->outcomes.end());
    outcomes.values.insert(outcomes.values.end(), arm->size - arm->reported(),
                           std::numeric_limits<double>::quiet_NaN());
  }
  return outcomes;
}

}  // namespace arate
