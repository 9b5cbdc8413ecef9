#include "arate/import/interpret/reporting.h"

#include <string>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"

namespace arate::importing {

std::optional<bool> says_reported(const Column& reported, std::size_t index) {
  const std::string_view value = reported.cells[index];
  if (const auto answer = yes_or_no(reported.info.label_of(value))) return answer;
  const std::string key = level_key(value);
  if (key == "0" || key == "1") return key == "1";
  return std::nullopt;
}

void apply_reported(const Column& reported, const Column& outcome, const std::vector<Role>& roles,
                    std::vector<bool>& has_outcome, Messages& messages) {
  RowTally unreadable;
  RowTally ignored;
  RowTally absent;
  for (std::size_t index = 0; index < reported.size(); ++index) {
    if (roles[index] == Role::left_out) continue;
    const int row = reported.rows[index];
    const auto answer = says_reported(reported, index);
    if (!answer) {
      // A blank beside a missing outcome can only mean one thing.
      if (has_outcome[index] || !is_missing_marker(reported.cells[index])) unreadable.add(row);
    } else if (*answer && !has_outcome[index]) {
      absent.add(row);
    } else if (!*answer && has_outcome[index]) {
      ignored.add(row);
      has_outcome[index] = false;
    }
  }
  const std::string reported_name = quote(reported.info.name);
  const std::string outcome_name = quote(outcome.info.name);
  if (!unreadable.empty()) {
    messages.add_problem(concat("Column ", reported_name, " does not say whether ", outcome_name,
                                " was reported in ", unreadable.describe(),
                                ". It must be 1 or 0, yes or no, or true or false."),
                         {"reported"});
    messages.flag(unreadable, reported.position, "Neither 1 nor 0");
  }
  if (!absent.empty()) {
    messages.add_problem(concat("Column ", reported_name, " says that ", outcome_name,
                                " was reported, but it is missing, in ", absent.describe(),
                                ". Correct one of the two, or do without the reported column."),
                         {"reported"});
    messages.flag(absent, outcome.position, "Missing, but marked as reported");
  }
  if (!ignored.empty()) {
    messages.add_step_on_values("reported", static_cast<int>(ignored.count()),
                                concat("Ignored ", count_of(ignored.count(), "value"), " of ",
                                       outcome_name, " that column ", reported_name,
                                       " marks as not reported (", ignored.describe(), ")."));
    // pandas numbers "Completed" and "Lost" 0 and 1, by the alphabet.
    const std::string_view label = reported.info.label_of("1");
    if (label != "1" && !yes_or_no(label).has_value()) {
      messages.warnings.push_back(concat("Column ", reported_name, " is read by its codes, so 1 = ",
                                         quote(label), " means reported. Check that it does."));
    }
  }
}

}  // namespace arate::importing
