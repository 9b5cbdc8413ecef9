#include "arate/import/columns/arms.h"

#include <algorithm>
#include <string>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"

namespace arate::importing {
namespace {

constexpr std::int16_t kNoLevel = -1;

std::optional<std::size_t> find_level(const std::vector<Level>& levels, const std::string& name) {
  const std::string key = level_key(name);
  for (const auto spelling : {&Level::value, &Level::label}) {
    for (std::size_t index = 0; index < levels.size(); ++index) {
      if (level_key(levels[index].*spelling) == key) return index;
    }
  }
  return std::nullopt;
}

/// Which of two levels is the treated one, when their words leave no doubt.
std::optional<std::size_t> evident_treated(const Level& first, const Level& second) {
  const auto first_label = means_treated(first.label);
  const auto second_label = means_treated(second.label);
  if (first_label && second_label && *first_label != *second_label) return *first_label ? 0 : 1;
  // Stata's codes 0 and 1 decide only if the labels do not contradict them.
  const auto first_value = means_treated(first.value);
  const auto second_value = means_treated(second.value);
  if (!first_value || !second_value || *first_value == *second_value) return std::nullopt;
  if (first_label == !*first_value || second_label == !*second_value) return std::nullopt;
  return *first_value ? 0 : 1;
}

void choose_arms(const std::string& column, const ImportOptions& options, Arms& arms,
                 Findings& findings) {
  const auto& levels = arms.levels;
  if (levels.size() < 2) {
    findings.add_problem(
        concat({"The treatment column ", column,
                levels.empty() ? " has no values" : " has only the value " + describe(levels),
                ", and a trial needs two arms. Choose another column, or correct this one."}),
        {"treatment"});
    return;
  }
  bool all_found = true;
  const auto find_named = [&](const std::optional<std::string>& name, const std::string& arm) {
    const auto index = name ? find_level(levels, *name) : std::nullopt;
    if (name && !index) {
      all_found = false;
      findings.add_problem(concat({"The ", arm, " arm ", quote(*name), " is not a value of column ",
                                   column, ". Its values are ", describe(levels), "."}),
                           {arm});
    }
    return index;
  };
  arms.treated = find_named(options.treated, "treated");
  arms.control = find_named(options.control, "control");
  if (!all_found) return;

  if (levels.size() == 2) {
    if (!arms.treated && !arms.control) arms.treated = evident_treated(levels[0], levels[1]);
    if (arms.treated && !arms.control) arms.control = 1 - *arms.treated;
    if (arms.control && !arms.treated) arms.treated = 1 - *arms.control;
  }
  if (!arms.known()) {
    findings.add_problem(
        concat({"The treatment column ", column, " has the values ", describe(levels),
                ". Choose which is the treated arm and which "
                "the control arm",
                levels.size() > 2 ? "; rows with any other are left out." : "."}),
        {"treated", "control"});
  } else if (arms.treated == arms.control) {
    arms.control.reset();
    findings.add_problem(
        "The treated and the control arm are the same. Choose two different values.",
        {"treated", "control"});
  }
}

void note_arms(const Arms& arms, const RowTally& unassigned, bool named, Findings& findings) {
  const Level& treated = arms.levels[*arms.treated];
  const Level& control = arms.levels[*arms.control];
  if (!named && (treated.label != treated.value || control.label != control.value)) {
    findings.notes.push_back(concat({"The treated arm is ", describe({treated}),
                                     " and the control arm is ", describe({control}), "."}));
  }
  std::vector<Level> others;
  for (const Level& level : arms.levels) {
    if (&level != &treated && &level != &control) {
      others.push_back(level);
    } else if (!level.other_spelling.empty()) {
      findings.notes.push_back(concat({quote(level.value), " and ", quote(level.other_spelling),
                                       " are read as the same arm."}));
    }
  }
  if (!others.empty()) {
    findings.notes.push_back(
        concat({"Left out as in neither arm: ",
                count_of(arms.rows_left_out - (named ? unassigned.count() : 0), "row"), ", with ",
                describe(others), "."}));
  }
  if (named && !unassigned.empty()) {
    findings.warnings.push_back(
        concat({"Left out for having no treatment: ", count_of(unassigned.count(), "row"), " (",
                unassigned.describe(), ")."}));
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
        concat({"The treatment column ", name, " has no value in ", unassigned.describe(),
                ". Fill it in, or name both the treated and the control arm to leave out every "
                "other row."}),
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
