#include "arate/import/columns/choose_arms.h"

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"

namespace arate::importing {
namespace {

/// Where a name is found among the levels' values, and among their labels.
struct Match {
  std::optional<std::size_t> value;
  std::optional<std::size_t> label;

  /// R stores a factor of 0 and 1 in Stata's format as 1 and 2, labelled "0" and "1".
  bool ambiguous() const { return value && label && value != label; }
};

Match find_level(const std::vector<Level>& levels, const std::optional<std::string>& name) {
  Match match;
  for (std::size_t index = 0; name && index < levels.size(); ++index) {
    if (level_key(levels[index].value) == level_key(*name)) match.value = index;
    if (level_key(levels[index].label) == level_key(*name)) match.label = index;
  }
  return match;
}

/// Sets the arms that the options name. False, with a problem, if one is not there.
bool find_named_arms(const std::string& column, const ImportOptions& options, Arms& arms,
                     Findings& findings) {
  const Match treated = find_level(arms.levels, options.treated);
  const Match control = find_level(arms.levels, options.control);
  const bool by_label = treated.label && control.label && !(treated.value && control.value);
  const bool by_value = (treated.value && !treated.label) || (control.value && !control.label);
  const auto pick = [&](const Match& match, const std::optional<std::string>& name,
                        const std::string& arm) {
    const auto index = match.value && !by_label ? match.value : match.label;
    if (name && !index) {
      findings.add_problem(concat("The ", arm, " arm ", quote(*name), " is not a value of column ",
                                  column, ". Its values are ", describe(arms.levels), "."),
                           {arm});
    } else if (match.ambiguous() && !by_label && !by_value) {
      findings.warnings.push_back(
          concat("The ", arm, " arm is taken to be ", describe({arms.levels[*index]}),
                 ", by its stored value. Another arm has ", quote(*name), " as its label."));
    }
    return index;
  };
  arms.treated = pick(treated, options.treated, "treated");
  arms.control = pick(control, options.control, "control");
  return (arms.treated || !options.treated) && (arms.control || !options.control);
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

}  // namespace

void choose_arms(const std::string& column, const ImportOptions& options, Arms& arms,
                 Findings& findings) {
  const auto& levels = arms.levels;
  if (levels.size() < 2) {
    findings.add_problem(
        concat("The treatment column ", column,
               levels.empty() ? " has no values" : " has only the value " + describe(levels),
               ", and a trial needs two arms. Choose another column, or correct this one."),
        {"treatment"});
    return;
  }
  if (!find_named_arms(column, options, arms, findings)) return;

  if (levels.size() == 2) {
    if (!arms.treated && !arms.control) arms.treated = evident_treated(levels[0], levels[1]);
    if (arms.treated && !arms.control) arms.control = 1 - *arms.treated;
    if (arms.control && !arms.treated) arms.treated = 1 - *arms.control;
  }
  if (!arms.known()) {
    findings.add_problem(
        concat("The treatment column ", column, " has the values ", describe(levels),
               ". Choose which is the treated arm and which "
               "the control arm",
               levels.size() > 2 ? "; rows with any other are left out." : "."),
        {"treated", "control"});
  } else if (arms.treated == arms.control) {
    arms.control.reset();
    findings.add_problem(
        "The treated and the control arm are the same. Choose two different values.",
        {"treated", "control"});
  }
}

}  // namespace arate::importing
