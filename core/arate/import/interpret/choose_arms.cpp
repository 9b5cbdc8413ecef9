#include "arate/import/interpret/choose_arms.h"

#include <algorithm>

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

}  // namespace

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

}  // namespace arate::importing
