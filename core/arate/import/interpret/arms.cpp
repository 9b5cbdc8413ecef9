#include "arate/import/interpret/arms.h"

#include <algorithm>
#include <set>
#include <string>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/interpret/choose_arms.h"

namespace arate::importing {
namespace {

constexpr std::int16_t kNoLevel = -1;

std::vector<Role> roles_of_levels(const Arms& arms) {
  std::vector<Role> roles(arms.levels.size(), Role::left_out);
  for (const std::size_t level : arms.treated) roles[level] = Role::treated;
  for (const std::size_t level : arms.control) roles[level] = Role::control;
  return roles;
}

void note_arms(const Arms& arms, const RowTally& unassigned, bool each_arm, Messages& messages) {
  const std::vector<Role> roles = roles_of_levels(arms);
  std::vector<Level> treated;
  std::vector<Level> control;
  std::vector<Level> others;
  for (std::size_t index = 0; index < roles.size(); ++index) {
    const Level& level = arms.levels[index];
    (roles[index] == Role::treated   ? treated
     : roles[index] == Role::control ? control
                                     : others)
        .push_back(level);
    if (roles[index] == Role::left_out || level.other_spelling.empty()) continue;
    messages.notes.push_back(concat(quote(level.value), " and ", quote(level.other_spelling),
                                    " are read as the same arm."));
  }
  const std::string both = concat("The treated arm is ", describe(treated),
                                  " and the control arm is ", describe(control), ".");
  if (each_arm) {
    messages.notes.push_back(
        concat("Each of ", describe(treated), " is compared with ", describe(control), "."));
  } else if (treated.size() + control.size() > 2) {
    messages.add_step_on_values("pooled", static_cast<int>(treated.size() + control.size()),
                                "Arms are pooled. " + both);
  } else if (treated[0].label != treated[0].value || control[0].label != control[0].value) {
    messages.notes.push_back(both);
  }
  const int blank = static_cast<int>(unassigned.count());
  const int neither = arms.rows_left_out - blank;
  if (neither > 0) {
    messages.add_step_on_units("neither_arm", neither,
                               concat("Left out as in neither arm: ", count_of(neither, "row"),
                                      ", with ", describe(others), "."));
  }
  if (blank == 0 || !arms.both_named) return;
  messages.add_step_on_units("no_treatment", blank,
                             concat("Left out for having no treatment: ", count_of(blank, "row"),
                                    " (", unassigned.describe(), ")."));
  // They may be dropouts, so this is more than a note.
  messages.warnings.push_back(messages.notes.back());
  messages.notes.pop_back();
}

}  // namespace

std::string Arms::label_of(const std::vector<std::size_t>& arm) const {
  std::string label;
  for (const std::size_t level : arm) label += (level == arm[0] ? "" : " + ") + levels[level].label;
  return printable(label);
}

std::string arm_display_text(const std::string& label, bool treated) {
  const std::string role = treated ? "Treated" : "Control";
  const std::string folded = fold(label);
  const bool says_no_more =
      folded.empty() || folded == fold(role) || (treated && folded == "treatment");
  return says_no_more ? role : concat(role, " (", label, ")");
}

Arms read_arms(const Column& column, const ImportOptions& options, Messages& messages) {
  Arms arms;
  arms.both_named = !options.treated_values().empty() && !options.control_values().empty();
  std::set<std::string> named_keys;
  for (const std::string& name : options.treated_values()) named_keys.insert(level_key(name));
  for (const std::string& name : options.control_values()) named_keys.insert(level_key(name));
  named_keys.erase("");
  const auto is_named = [&](std::string_view text) {
    return named_keys.count(level_key(text)) > 0;
  };

  Levels levels;
  RowTally unassigned;
  std::vector<std::int16_t> level_of(column.size(), kNoLevel);
  for (std::size_t index = 0; index < column.size(); ++index) {
    const std::string_view value = column.cells[index];
    // An arm may really be called "NA" or "null"; the user says so by naming it.
    if (column.is_missing(index) && !is_named(value)) {
      unassigned.add(column.rows[index]);
      continue;
    }
    const std::string_view label = column.info.label_of(value);
    const bool wanted = levels.all().size() >= Levels::kMost && arms.both_named && is_named(value);
    if (const auto level = levels.add(value, label, column.rows[index], wanted)) {
      level_of[index] = static_cast<std::int16_t>(*level);
    }
  }

  arms.levels = levels.all();
  arms.roles.assign(column.size(), Role::undecided);
  const std::string name = quote(column.info.name);
  choose_arms(name, options, arms, messages);
  if (!arms.both_named && !unassigned.empty() && arms.levels.size() >= 2) {
    messages.add_problem(
        concat("The treatment column ", name, " has no value in ", unassigned.describe(),
               ". Fill it in, or name both the treated and the control arm to leave out every "
               "other row."),
        {"treated", "control"});
    messages.flag(unassigned, column.position, "No treatment");
  }
  if (!arms.known()) return arms;

  const std::vector<Role> roles = roles_of_levels(arms);
  for (std::size_t index = 0; index < column.size(); ++index) {
    arms.roles[index] = level_of[index] == kNoLevel ? Role::left_out : roles[level_of[index]];
  }
  arms.rows_left_out = std::count(arms.roles.begin(), arms.roles.end(), Role::left_out);
  note_arms(arms, unassigned, options.each_arm, messages);
  return arms;
}

}  // namespace arate::importing
