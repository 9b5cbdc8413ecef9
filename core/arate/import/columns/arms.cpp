#include "arate/import/columns/arms.h"

#include <algorithm>
#include <string>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/columns/choose_arms.h"

namespace arate::importing {
namespace {

constexpr std::int16_t kNoLevel = -1;

void note_arms(const Arms& arms, const RowTally& unassigned, bool named, Findings& findings) {
  const Level& treated = arms.levels[*arms.treated];
  const Level& control = arms.levels[*arms.control];
  if (treated.label != treated.value || control.label != control.value) {
    findings.notes.push_back(concat("The treated arm is ", describe({treated}),
                                    " and the control arm is ", describe({control}), "."));
  }
  std::vector<Level> others;
  for (const Level& level : arms.levels) {
    if (&level != &treated && &level != &control) {
      others.push_back(level);
    } else if (!level.other_spelling.empty()) {
      findings.notes.push_back(concat(quote(level.value), " and ", quote(level.other_spelling),
                                      " are read as the same arm."));
    }
  }
  if (!others.empty()) {
    findings.notes.push_back(
        concat("Left out as in neither arm: ",
               count_of(arms.rows_left_out - (named ? unassigned.count() : 0), "row"), ", with ",
               describe(others), "."));
  }
  if (named && !unassigned.empty()) {
    findings.warnings.push_back(
        concat("Left out for having no treatment: ", count_of(unassigned.count(), "row"), " (",
               unassigned.describe(), ")."));
  }
}

}  // namespace

Arms read_arms(const Column& column, const ImportOptions& options, Findings& findings) {
  const bool named = options.treated && options.control;
  const std::string treated_key = level_key(options.treated.value_or(""));
  const std::string control_key = level_key(options.control.value_or(""));
  const auto is_named = [&](std::string_view text) {
    const std::string key = level_key(text);
    return !key.empty() && (key == treated_key || key == control_key);
  };

  Levels levels;
  RowTally unassigned;
  std::vector<std::int16_t> level_of(column.size(), kNoLevel);
  for (std::size_t index = 0; index < column.size(); ++index) {
    const std::string_view value = column.cells[index];
    // An arm may really be called "NA" or "null"; the user says so by naming it.
    if (is_missing_marker(value) && !is_named(value)) {
      unassigned.add(column.rows[index]);
      continue;
    }
    const std::string_view label = column.info.label_of(value);
    const bool wanted = levels.all().size() >= Levels::kMost && named && is_named(value);
    if (const auto level = levels.add(value, label, column.rows[index], wanted)) {
      level_of[index] = static_cast<std::int16_t>(*level);
    }
  }

  Arms arms;
  arms.levels = levels.all();
  arms.roles.assign(column.size(), Role::undecided);
  const std::string name = quote(column.info.name);
  choose_arms(name, options, arms, findings);
  if (!named && !unassigned.empty() && arms.levels.size() >= 2) {
    findings.add_problem(
        concat("The treatment column ", name, " has no value in ", unassigned.describe(),
               ". Fill it in, or name both the treated and the control arm to leave out every "
               "other row."),
        {"treated", "control"});
    findings.flag(unassigned, column.position, "No treatment");
  }
  if (!arms.known()) return arms;

  for (std::size_t index = 0; index < column.size(); ++index) {
    const int level = level_of[index];
    arms.roles[index] = level == static_cast<int>(*arms.treated)   ? Role::treated
                        : level == static_cast<int>(*arms.control) ? Role::control
                                                                   : Role::left_out;
  }
  arms.rows_left_out = std::count(arms.roles.begin(), arms.roles.end(), Role::left_out);
  note_arms(arms, unassigned, named, findings);
  return arms;
}

}  // namespace arate::importing
