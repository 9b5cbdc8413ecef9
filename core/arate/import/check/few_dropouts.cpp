#include <algorithm>

#include "arate/import/cells/strings.h"
#include "arate/import/check/checks.h"
#include "arate/import/check/left_out.h"
#include "arate/import/check/remedies.h"

namespace arate::importing {
namespace {

constexpr std::string_view kAskForDropouts =
    " Are the dropouts in this file? The test needs every unit that was assigned. If their rows "
    "were deleted or never made, add a roster: a list of everyone who was assigned. If a value "
    "such as 0 marks them, name it as a missing code.";
constexpr std::string_view kAskForCode =
    " Another outcome has dropouts. If a value such as 0 marks them in this one, name it as a "
    "missing code.";

/// Whether the other units have dropouts, at a rate that could well leave the subgroup with none.
bool has_dropouts_elsewhere(const Reading& reading) {
  const auto removals = removed_by_filters(reading);
  return std::any_of(removals.begin(), removals.end(), [](const Removal& removal) {
    const double all = removal.kept.reported + removal.removed.reported + removal.removed.missing;
    return removal.removed.missing > 0 && removal.kept.reported / all * removal.removed.missing < 2;
  });
}

}  // namespace

/// When hardly any outcome is missing, the dropouts may not be in the file. A dropout in any
/// outcome, or outside a small subgroup, shows that the file keeps them: that leaves only a
/// warning.
void check_few_dropouts(const Reading& reading, Messages& messages) {
  if (reading.shape.roster || reading.options.nobody_dropped_out || units_may_repeat(messages) ||
      has_doubt(messages, "removed_dropouts late_filter filled_in"))
    return;
  std::vector<std::string> whole;
  std::vector<std::string> remarks;
  for (std::size_t index = 0; index < reading.outcomes.size(); ++index) {
    const ArmCounts treated = reading.outcomes[index].treated;
    const ArmCounts control = reading.outcomes[index].control;
    const int missing = treated.missing + control.missing;
    const int units = missing + treated.reported + control.reported;
    if (!reading.outcomes[index].complete || 50 * missing >= units) continue;
    const std::string name = quote(reading.outcome_name(index));
    if (missing == 0) whole.push_back(reading.outcome_name(index));
    remarks.push_back(missing == 0
                          ? concat("No value of ", name, " is missing.")
                          : concat("Column ", name, " is missing for only ",
                                   std::to_string(missing), " of ", count_of(units, "unit"), "."));
  }
  const bool others_have_some = remarks.size() < reading.outcomes.size();
  messages.may_lack_dropouts = !remarks.empty() && !others_have_some;
  // A likely code explains it, and has the better remedy.
  if (whole.empty() || whole.size() < reading.outcomes.size() ||
      has_doubt(messages, "likely_code") || has_dropouts_elsewhere(reading)) {
    for (const std::string& remark : remarks)
      messages.warnings.push_back(concat(remark, others_have_some ? kAskForCode : kAskForDropouts));
    return;
  }
  messages.add_doubt({"nobody_missing", "nobody is missing, so the dropouts may not be in the file",
                      concat("No value of ", quote_list(whole), " is missing.", kAskForDropouts,
                             " If everyone did report, state that nobody dropped out."),
                      DataRemedy{"Nobody dropped out", {{"nobody_dropped_out", true}}}});
}

}  // namespace arate::importing
