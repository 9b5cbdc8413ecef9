#include "arate/report/basis.h"

#include <fmt/format.h>

#include <algorithm>

#include "arate/import/cells/strings.h"
#include "arate/report/advice.h"
#include "arate/report/numbers.h"
#include "arate/report/wording.h"

namespace arate::report {
namespace {

using importing::quote;

/// All of them, however many: a reader must be able to repeat the analysis.
std::string quoted(const std::vector<std::string>& names) {
  std::vector<std::string> distinct;
  for (const std::string& name : names) {
    if (name.empty() || std::count(distinct.begin(), distinct.end(), quote(name)) > 0) continue;
    distinct.push_back(quote(name));
  }
  return list_text(distinct);
}

std::string assignment_text(const ImportOptions& options, const std::string& groups) {
  if (groups.empty()) return "one by one, in a single lottery";
  std::string text =
      options.cluster ? "by cluster (" + quote(*options.cluster) + ")" : "one by one";
  if (!options.blocks.empty()) text += " within blocks (" + quoted(options.blocks) + ")";
  return text + ": " + groups;
}

std::vector<std::string> assumptions_for(const std::string& assignment, Direction direction) {
  return {"Treatment was assigned at random, " + assignment + ".",
          fmt::format("Monotone reporting: {}. That must hold for the whole trial.",
                      direction_text(direction)),
          "Every randomized unit is counted, with the outcome missing if it did not report."};
}

}  // namespace

std::vector<std::string> assumptions(Direction direction) {
  return assumptions_for(assignment_text({}, ""), direction);
}

std::vector<std::string> assumptions(const Result& result) {
  const ImportOptions& options = result.study.settings.import;
  std::vector<std::string> all = assumptions_for(
      assignment_text(options, result.data().design.groups), result.options().direction);
  if (options.weight || !options.covariates.empty() || !options.baselines.empty()) {
    all.emplace_back("Weights, covariates and baselines were fixed before treatment.");
  }
  return all;
}

std::vector<std::string> conditions_of(const Result& result) {
  const ImportOptions& options = result.study.settings.import;
  const ImportedData& data = result.data();
  std::vector<std::string> all{
      fmt::format("The treated arm is {} and the control arm {} in column {}.",
                  quote(data.treated_label), quote(data.control_label), quote(*options.treatment)),
      fmt::format("Treatment is taken to have been assigned {}.",
                  assignment_text(options, data.design.groups)),
      fmt::format("The test assumes that {}.", direction_text(result.options().direction))};
  const auto add = [&](fmt::format_string<const std::string&> sentence, const std::string& names) {
    if (!names.empty()) all.push_back(fmt::format(sentence, names));
  };
  add("Units are weighted by {}.", options.weight ? quote(*options.weight) : "");
  add("It adjusts for {} as the baseline.", quoted(options.baselines));
  add("It adjusts for {}.", quoted(options.covariates));
  all.insert(all.end(), data.steps.begin(), data.steps.end());
  return all;
}

std::vector<std::string> cautions_of(const Result& result) {
  std::vector<std::string> all;
  const auto add = [&](const std::string& text) {
    if (std::count(all.begin(), all.end(), text) == 0) all.push_back(text);
  };
  for (const OutcomeResult& outcome : result.outcomes) {
    for (const Advice& advice : advice_for(result, outcome)) {
      if (advice.kind == "direction-left-out") continue;
      const bool own = result.outcomes.size() > 1 && !advice.kind.starts_with("design-");
      add(fmt::format("{}{}: {}", advice.doubt.empty() ? "Caution" : "In doubt",
                      own ? " for " + quote(outcome.source().name) : "", advice.text));
    }
  }
  for (const std::string& warning : result.data().warnings) add("Caution: " + warning);
  return all;
}

std::vector<std::string> basis_of(const Result& result) {
  const TestOptions& options = result.options();
  std::vector<std::string> all{fmt::format("{}; {}, at the {} level.",
                                           result.outcomes[0].facts.name, sidedness_text(options),
                                           level_text(options.alpha))};
  for (const auto& part : {conditions_of(result), cautions_of(result)}) {
    all.insert(all.end(), part.begin(), part.end());
  }
  return all;
}

}  // namespace arate::report
