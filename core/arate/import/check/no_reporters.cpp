#include "arate/import/cells/strings.h"
#include "arate/import/check/checks.h"

namespace arate::importing {

/// An arm in which nobody reported more often means a wrong choice than a real trial.
void check_no_reporters(const Reading& reading, Messages& messages) {
  for (std::size_t index = 0; index < reading.outcomes.size(); ++index) {
    const bool treated = reading.outcomes[index].treated.reported > 0;
    const bool control = reading.outcomes[index].control.reported > 0;
    if (!reading.outcomes[index].complete || (treated && control)) continue;
    const std::string name = quote(reading.outcome_name(index));
    if (reading.when_unsure == WhenUnsure::ask) {
      const char* arm = treated ? "the control arm" : control ? "the treated arm" : "either arm";
      messages.add_problem(concat("Nobody in ", arm, " has a value of ", name,
                                  ", so there is nothing to compare. Check the outcome, the arms "
                                  "and any missing codes."),
                           {"outcome"});
    } else if (!treated && !control) {
      messages.warnings.push_back(concat("Every value of ", name, " is missing in the two arms."));
    }
  }
}

}  // namespace arate::importing
