#include "arate/import/cells/strings.h"
#include "arate/import/check/checks.h"

namespace arate::importing {

/// When hardly any outcome is missing, the dropouts may not be in the file.
void check_few_dropouts(const Reading& reading, Messages& messages) {
  if (reading.shape.roster || reading.options.nobody_dropped_out) return;
  for (std::size_t index = 0; index < reading.outcomes.size(); ++index) {
    const ArmCounts treated = counts_of(reading, reading.outcomes[index], Role::treated);
    const ArmCounts control = counts_of(reading, reading.outcomes[index], Role::control);
    const int missing = treated.missing + control.missing;
    const int units = missing + treated.reported + control.reported;
    if (!reading.outcomes[index].complete || 50 * missing >= units) continue;
    const std::string name = quote(reading.outcome_name(index));
    messages.may_lack_dropouts = true;
    messages.warnings.push_back(concat(
        missing == 0 ? concat("No value of ", name, " is missing.")
                     : concat("Column ", name, " is missing for only ", std::to_string(missing),
                              " of ", count_of(units, "unit"), "."),
        " Are the dropouts in this file? The test needs every unit that was assigned. If their "
        "rows "
        "were deleted or never made, add a roster: a list of everyone who was assigned. If a value "
        "such as 0 marks them, name it as a missing code."));
  }
}

}  // namespace arate::importing
