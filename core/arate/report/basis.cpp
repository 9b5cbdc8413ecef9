#include "arate/report/basis.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "arate/import/cells/strings.h"
#include "arate/report/names.h"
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
  if (!options.cluster && options.blocks.empty()) return "one by one, in a single lottery";
  std::string text =
      options.cluster ? "by cluster (" + quote(*options.cluster) + ")" : "one by one";
  if (!options.blocks.empty()) text += " within blocks (" + quoted(options.blocks) + ")";
  return groups.empty() ? text : text + ": " + groups;
}

std::string assignment_of(const Result& result) {
  const auto groups_of = [](const OutcomeResult& one) {
    return one.design ? one.design->groups : "";
  };
  const std::string groups = groups_of(result.outcomes[0]);
  const bool shared =
      std::all_of(result.outcomes.begin(), result.outcomes.end(),
                  [&](const OutcomeResult& one) { return groups_of(one) == groups; });
  return assignment_text(result.settings().import, shared ? groups : "");
}

/// Sentences in the order of their first appearance, each with whom it is about.
class Gathered {
 public:
  void add(const std::string& lead, const std::string& text, const std::string& owner) {
    const auto [place, fresh] = places_.try_emplace(lead + text, entries_.size());
    if (fresh) entries_.push_back({lead, text, {}});
    std::vector<std::string>& owners = entries_[place->second].owners;
    if (owners.empty() || owners.back() != owner) owners.push_back(owner);
  }

  /// One that all of the `everyone` have names nobody.
  std::vector<std::string> sentences(std::size_t everyone) const {
    std::vector<std::string> all;
    for (const auto& [lead, text, owners] : entries_) {
      const std::string whose =
          owners.size() >= everyone ? "" : "for " + importing::quote_list(owners);
      const std::string start =
          lead.empty() || whose.empty() ? lead + whose : fmt::format("{} {}", lead, whose);
      all.push_back(start.empty() ? text : fmt::format("{}: {}", capitalized(start), text));
    }
    return all;
  }

 private:
  struct Entry {
    std::string lead;
    std::string text;
    std::vector<std::string> owners;
  };
  std::map<std::string, std::size_t> places_;
  std::vector<Entry> entries_;
};

std::vector<std::string> assumptions_for(const std::string& assignment,
                                         const std::string& dropout) {
  return {"Treatment was assigned at random, " + assignment + ".", capitalized(dropout) + ".",
          "Every randomized unit is counted, with the outcome missing if it did not report."};
}

}  // namespace

std::vector<std::string> assumptions(Direction direction) {
  return assumptions_for(assignment_text({}, ""), direction_text(direction));
}

std::vector<std::string> assumptions(const Result& result) {
  const ImportOptions& options = result.settings().import;
  std::vector<std::string> all =
      assumptions_for(assignment_of(result), assumption_text(result.settings()));
  if (options.weight || !options.covariates.empty() || !options.baselines.empty()) {
    all.emplace_back("Weights, covariates and baselines were fixed before treatment.");
  }
  if (!options.within.empty()) {
    all.emplace_back(
        "The groups were settled before treatment, and chosen before looking at the results.");
  }
  return all;
}

std::vector<std::string> design_sentences(const Result& result) {
  const ImportOptions& options = result.settings().import;
  std::vector<std::string> all{fmt::format("Treatment was assigned {}.", assignment_of(result))};
  if (options.weight)
    all.push_back(fmt::format("Units were weighted by {}.", quote(*options.weight)));
  std::vector<std::string> adjusted;
  const std::string baselines = quoted(options.baselines);
  if (!baselines.empty() || options.baseline_at) {
    adjusted.push_back("the baseline" + (baselines.empty() ? "" : ' ' + baselines));
  }
  if (!options.covariates.empty()) adjusted.push_back(quoted(options.covariates));
  if (!adjusted.empty())
    all.push_back(fmt::format("The test adjusted for {}.", fmt::join(adjusted, " and for ")));
  return all;
}

std::vector<std::string> across_samples(const Result& result,
                                        std::vector<std::string> SampleSummary::*list) {
  Gathered gathered;
  std::set<std::string> titles;
  for (const OutcomeResult& outcome : result.outcomes) {
    const std::string owner = sample_title(outcome.labels, result.settings());
    if (!titles.insert(owner).second) continue;
    for (const std::string& text : outcome.sample.*list) gathered.add("", text, owner);
  }
  return gathered.sentences(titles.size());
}

std::vector<std::string> limits_of(const Result& result) {
  Gathered gathered;
  for (const OutcomeResult& outcome : result.outcomes) {
    const std::string owner = comparison_title(result, outcome);
    for (const Advice& advice : outcome.advice) {
      if (!advice.doubt.empty()) gathered.add("The result is in doubt", advice.doubt + '.', owner);
      if (!advice.fact.empty()) gathered.add("", advice.fact, owner);
    }
  }
  return gathered.sentences(result.outcomes.size());
}

std::vector<Advice> cautions_for(const OutcomeResult& outcome) {
  std::vector<Advice> all = outcome.advice;
  for (const std::string& warning : outcome.sample.warnings) {
    const auto same = [&](const Advice& advice) { return advice.text == warning; };
    if (std::none_of(all.begin(), all.end(), same)) all.push_back({"data-warning", warning});
  }
  return all;
}

std::vector<std::string> cautions_of(const Result& result) {
  Gathered gathered;
  for (const OutcomeResult& outcome : result.outcomes) {
    const std::string owner = comparison_title(result, outcome);
    for (const Advice& advice : cautions_for(outcome)) {
      if (advice.kind == "direction-left-out") continue;
      gathered.add(advice.doubt.empty() ? "Caution" : "In doubt", advice.text, owner);
    }
  }
  return gathered.sentences(result.outcomes.size());
}

std::vector<std::string> basis_of(const Result& result, bool for_paper) {
  const Settings& settings = result.settings();
  const OutcomeResult& first = result.outcomes[0];
  std::vector<std::string> all{
      fmt::format("{}; {}, at the {} level.", first.facts->name, sidedness_text(settings.test),
                  level_text(settings.test.alpha)),
      first.labels.arm
          ? fmt::format("Each arm is compared with {} in column {}.",
                        quote(first.sample.control_label),
                        quote(*first.settings().import.treatment))
          : fmt::format("The treated arm is {} and the control arm {} in column {}.",
                        quote(first.sample.treated_label), quote(first.sample.control_label),
                        quote(*first.settings().import.treatment))};
  for (const auto& part : {design_sentences(result),
                           {fmt::format("The test assumes that {}.", assumption_text(settings))},
                           across_samples(result, &SampleSummary::steps),
                           for_paper ? limits_of(result) : cautions_of(result)}) {
    all.insert(all.end(), part.begin(), part.end());
  }
  return all;
}

}  // namespace arate::report
