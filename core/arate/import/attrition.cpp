#include "arate/import/attrition.h"

#include "arate/import/cells/strings.h"

namespace arate::importing {
namespace {

void ask_for_dropouts(const Trial& trial, const std::string& name, Reading& reading) {
  const int units = trial.treated.size + trial.control.size;
  const int missing = units - trial.treated.reported() - trial.control.reported();
  if (reading.shape.roster || 50 * missing >= units) return;
  reading.may_lack_dropouts = true;
  reading.messages.warnings.push_back(concat(
      missing == 0 ? concat("No value of ", name, " is missing.")
                   : concat("Column ", name, " is missing for only ", std::to_string(missing),
                            " of ", count_of(units, "unit"), "."),
      " Are the dropouts in this file? The test needs every unit that was assigned. If their rows "
      "were deleted or never made, add a roster: a list of everyone who was assigned. If a value "
      "such as 0 marks them, name it as a missing code."));
}

void check_reporters(const Trial& trial, const std::string& name, Doubtful doubtful,
                     Messages& messages) {
  const bool treated = trial.treated.reported() > 0;
  const bool control = trial.control.reported() > 0;
  if (doubtful == Doubtful::ask && !(treated && control)) {
    messages.add_problem(
        concat(
            "Nobody in ",
            treated   ? "the control arm"
            : control ? "the treated arm"
                      : "either arm",
            " has a value of ", name,
            ", so there is nothing to compare. Check the outcome, the arms and any missing codes."),
        {"outcome"});
  } else if (!treated && !control) {
    messages.warnings.push_back("Every value of " + name + " is missing in the two arms.");
  }
}

}  // namespace

void review_attrition(Reading& reading, const ImportOptions& options, Doubtful doubtful) {
  if (!reading.arms.known() || reading.outcomes.empty()) return;
  Messages& messages = reading.messages;
  for (std::size_t index = 0; index < reading.outcomes.size(); ++index) {
    if (!reading.outcomes[index].complete) continue;
    const Trial trial = trial_of(reading, reading.outcomes[index]);
    const std::string name =
        quote(reading.dataset->columns()[reading.selection.outcomes[index].outcome].name);
    ask_for_dropouts(trial, name, reading);
    check_reporters(trial, name, doubtful, messages);
  }
  for (const std::string& code : options.missing) {
    if (trim(code).empty() || messages.matched_codes.count(code) > 0) continue;
    messages.warnings.push_back(concat("The missing code ", quote(code),
                                       " matches no outcome. Check how the file writes it."));
  }
}

}  // namespace arate::importing
