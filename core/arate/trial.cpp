#include "arate/trial.h"

#include <cmath>
#include <string>

#include "arate/error.h"

namespace arate {
namespace {

void validate_arm(const Arm& arm, const std::string& name) {
  if (arm.size < 1) {
    throw InputError("The " + name + " arm has no units. Check the treatment column and the arms.");
  }
  if (arm.reported() > arm.size) {
    throw InputError("The " + name + " arm has " + std::to_string(arm.reported()) +
                     " outcomes but only " + std::to_string(arm.size) +
                     " units. Its size must count every unit, reporting or not.");
  }
  if (!arm.rows.empty() && arm.rows.size() != arm.outcomes.size()) {
    throw InputError("The " + name + " arm needs one row number for each outcome, or none.");
  }
  for (int unit = 0; unit < arm.reported(); ++unit) {
    if (std::abs(arm.outcomes[unit]) <= kLargestValue) continue;
    std::string message = "The outcome ";
    message += arm.rows.empty() ? "at position " + std::to_string(unit + 1) + " of the " + name
                                : "in row " + std::to_string(arm.rows[unit]) + ", in the " + name;
    throw InputError(message +
                     " arm, is not a number within 1e150 of zero. Correct it, or rescale the "
                     "outcome.");
  }
}

}  // namespace

void validate(const Trial& trial) {
  validate_arm(trial.treated, "treated");
  validate_arm(trial.control, "control");
}

}  // namespace arate
