#include "arate/import/interpret/arms.h"

#include <algorithm>
#include <set>
#include <string>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"

namespace arate::importing {
namespace {

/// Where a name is found among the levels' values, and among their labels.
struct ArmMatch {
  std::string name;
  bool treated = false;
  std::optional<std::size_t> value{};
  std::optional<std::size_t> label{};

  /// R stores a factor of 0 and 1 in Stata's format as 1 and 2, labelled "0" and "1".
  bool ambiguous() const { return value && label && value != label; }
};

std::vector<ArmMatch> find_levels(const std::vector<Level>& levels, const ImportOptions& options) {
  std::vector<ArmMatch> matches;
  for (const std::string& name : options.treated_values()) matches.push_back({name, true});
  for (const std::string& name : options.control_values()) matches.push_back({name, false});
  for (ArmMatch& match : matches) {
    for (std::size_t index = 0; index < levels.size(); ++index) {
      if (level_key(levels[index].value) == level_key(match.name)) match.value = index;
      if (level_key(levels[index].label) == level_key(match.name)) match.label = index;
    }
  }
  return matches;
}

/// Sets the arms that the options name. False, with a problem, if one is not there.
bool find_named_arms(const std::string& column, const ImportOptions& options, Arms& arms,
                     Messages& messages) {
  const std::vector<ArmMatch> matches = find_levels(arms.levels, options);
  const auto any = [&](auto holds) { return std::any_of(matches.begin(), matches.end(), holds); };
  const bool by_value = any([](const ArmMatch& match) { return match.value && !match.label; });
  const bool by_label = !any([](const ArmMatch& match) { return !match.label; }) &&
                        any([](const ArmMatch& match) { return !match.value; });
  bool found = true;
  for (const ArmMatch& match : matches) {
    const std::string arm = match.treated ? "treated" : "control";
    const auto index = match.value && !by_label ? match.value : match.label;
    if (!index) {
      messages.add_problem(
          concat("The ", arm, " arm ", quote(match.name), " is not a value of column ", column,
                 ". Its values are ", describe(arms.levels), "."),
          {arm});
      found = false;
      continue;
    }
    if (match.ambiguous() && !by_label && !by_value) {
      messages.warnings.push_back(
          concat("The ", arm, " arm is taken to be ", describe({arms.levels[*index]}),
                 ", by its stored value. Another arm has ", quote(match.name), " as its label."));
    }
    auto& pooled = match.treated ? arms.treated : arms.control;
    if (std::count(pooled.begin(), pooled.end(), *index) == 0) pooled.push_back(*index);
  }
  return found;
}

/// Which of two levels is the treated one, when their words leave no doubt.
std::optional<std::size_t> evident_treated(const Level& first, const Level& second) {
  const auto first_label = means_treated(first.label);
  const auto second_label = means_treated(second.label);
  if (first_label && second_label && *first_label != *second_label) return *first_label ? 0 : 1;
  // Codes behind labels prove nothing, as pandas gives them in the order of the alphabet. They
  // decide only if a label bears them out, as "Placebo" does 0, and none contradicts them.
  const auto first_value = means_treated(first.value);
  const auto second_value = means_treated(second.value);
  if (!first_value || !second_value || *first_value == *second_value) return std::nullopt;
  if (first_label == !*first_value || second_label == !*second_value) return std::nullopt;
  const bool borne_out =
      (first_label && first.label.size() > 1) || (second_label && second.label.size() > 1);
  return borne_out ? std::optional<std::size_t>(*first_value ? 0 : 1) : std::nullopt;
}

/// An arm that is not named is the one value left, if there is just one.
void complete(std::vector<std::size_t>& arm, const std::vector<std::size_t>& other,
              std::size_t levels) {
  if (!arm.empty() || other.size() + 1 != levels) return;
  for (std::size_t level = 0; level < levels; ++level) {
    if (std::count(other.begin(), other.end(), level) == 0) arm.push_back(level);
  }
}

/// Of two values, one such as "Placebo" is probably the control. It answers the last problem.
void offer_likely_arms(const std::vector<Level>& levels, Messages& messages) {
  if (levels.size() != 2) return;
  for (const int control : {0, 1}) {
    const Level& other = levels[1 - control];
    if (means_treated(levels[control].label) != false || means_treated(other.label) == false)
      continue;
    messages.offers.push_back({messages.problems.back().what(),
                               {concat("Use ", quote(levels[control].label), " as the control arm"),
                                {{"treated", other.value}, {"control", levels[control].value}}}});
  }
}

/// The control arm is the one value whose words say so, and the treated arms are all the others.
void complete_for_each_arm(Arms& arms) {
  if (arms.control.empty()) {
    for (std::size_t level = 0; level < arms.levels.size(); ++level) {
      if (means_treated(arms.levels[level].label) == false) arms.control.push_back(level);
    }
    if (arms.control.size() > 1) arms.control.clear();
  }
  // With this many values, there may be more that were not kept.
  if (arms.control.empty() || !arms.treated.empty() || arms.levels.size() >= Levels::kMost) return;
  for (std::size_t level = 0; level < arms.levels.size(); ++level) {
    if (std::count(arms.control.begin(), arms.control.end(), level) == 0)
      arms.treated.push_back(level);
  }
}

/// Sets which of `arms.levels` are the treated and the control arm, from the options or from the
/// levels' own words; or adds a problem that asks. `column` is the column's name, in quotes.
void choose_arms(const std::string& column, const ImportOptions& options, Arms& arms,
                 Messages& messages) {
  const auto& levels = arms.levels;
  if (levels.size() < 2) {
    messages.add_problem(
        concat("The treatment column ", column,
               levels.empty() ? " has no values" : " has only the value " + describe(levels),
               ", and a trial needs two arms. Choose another column, or correct this one."),
        {"treatment"});
    return;
  }
  if (!find_named_arms(column, options, arms, messages)) {
    arms.control.clear();
    return;
  }
  if (levels.size() == 2 && arms.treated.empty() && arms.control.empty()) {
    if (const auto treated = evident_treated(levels[0], levels[1])) arms.treated = {*treated};
  }
  complete(arms.control, arms.treated, levels.size());
  complete(arms.treated, arms.control, levels.size());
  if (options.each_arm) complete_for_each_arm(arms);
  if (options.each_arm && arms.control.empty()) {
    messages.add_problem(
        concat("The treatment column ", column, " has the values ", describe(levels),
               ". Choose the control arm, with which each other arm is compared."),
        {"control"});
  } else if (!arms.known()) {
    messages.add_problem(
        concat("The treatment column ", column, " has the values ", describe(levels),
               ". Choose which is the treated arm and which "
               "the control arm",
               levels.size() > 2 ? "; rows with any other are left out." : "."),
        {"treated", "control"});
    offer_likely_arms(levels, messages);
  } else if (std::find_first_of(arms.treated.begin(), arms.treated.end(), arms.control.begin(),
                                arms.control.end()) != arms.treated.end()) {
    arms.control.clear();
    messages.add_problem(
        "The treated and the control arm are the same. Choose two different values.",
        {"treated", "control"});
  }
}

constexpr std::int16_t kNoLevel = -1;

struct ArmCells {
  std::vector<Level> levels;
  std::vector<std::int16_t> level_of;
  /// The rows with a missing value, and the keys of its spellings.
  RowTally unassigned;
  std::set<std::string> blank_keys;
};

/// `named` has the keys of the arms that the options name.
ArmCells sort_into_levels(const Column& column, const std::set<std::string>& named,
                          bool both_named) {
  ArmCells cells;
  cells.level_of.assign(column.size(), kNoLevel);
  Levels levels;
  for (std::size_t index = 0; index < column.size(); ++index) {
    pace();
    const std::string_view value = column.cells[index];
    // An arm may really be called "NA" or "null"; the user says so by naming it.
    if (column.is_missing(index) && !named.contains(level_key(value))) {
      cells.unassigned.add(column.rows[index]);
      cells.blank_keys.insert(level_key(value));
      continue;
    }
    const bool wanted =
        levels.all().size() >= Levels::kMost && both_named && named.contains(level_key(value));
    if (const auto level =
            levels.add(value, column.info.label_of(value), column.rows[index], wanted))
      cells.level_of[index] = static_cast<std::int16_t>(*level);
  }
  cells.levels = levels.all();
  return cells;
}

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
  std::set<std::string> named;
  for (const std::string& name : options.treated_values()) named.insert(level_key(name));
  for (const std::string& name : options.control_values()) named.insert(level_key(name));
  named.erase("");
  const ArmCells& shared = column.memo.once([&] { return sort_into_levels(column, {}, false); });
  const bool names_matter = shared.levels.size() >= Levels::kMost ||
                            std::any_of(named.begin(), named.end(), [&](const std::string& key) {
                              return shared.blank_keys.contains(key);
                            });
  const ArmCells own = names_matter ? sort_into_levels(column, named, arms.both_named) : ArmCells();
  const auto& [levels, level_of, unassigned, blank_keys] = names_matter ? own : shared;
  arms.levels = levels;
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
