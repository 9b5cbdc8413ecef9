#include <algorithm>

#include "arate/import/cells/strings.h"
#include "arate/import/interpret/design_reading.h"
#include "arate/import/values/find_column.h"

namespace arate::importing {
namespace {

void check_assignment(const ImportOptions& options, Messages& messages) {
  if (!options.assignment) return;
  const auto check = [&](Assignment kind, bool named, const std::string& option) {
    const bool stated = options.assignment == kind || options.assignment == Assignment::both;
    if (stated && !named) {
      messages.add_problem(
          concat("Choose the column that says which ", option, " each unit was in."), {option});
    } else if (named && !stated) {
      messages.add_problem(
          concat("A ", option, " column is named, but the stated assignment has no ", option,
                 "s. Change one or the other."),
          {option, "assignment"});
    }
  };
  check(Assignment::blocks, !options.blocks.empty(), "block");
  check(Assignment::clusters, options.cluster.has_value(), "cluster");
}

}  // namespace

std::vector<std::size_t> DesignColumns::positions() const {
  std::vector<std::size_t> all = blocks;
  for (const auto& position : {cluster, weight}) {
    if (position) all.push_back(*position);
  }
  for (const auto& position : baselines) {
    if (position) all.push_back(*position);
  }
  all.insert(all.end(), covariates.begin(), covariates.end());
  all.insert(all.end(), within.begin(), within.end());
  return all;
}

DesignColumns select_design(const Dataset& dataset, const ImportOptions& options,
                            const Selection& selection, Messages& messages) {
  const std::vector<std::size_t> results = selection.positions();
  const auto find = [&](const std::string& name, const std::string& option) {
    std::optional<std::size_t> position = find_column(dataset.columns(), name, option, messages);
    if (position && option == "baseline") {
      position = dataset.columns()[*position].baseline_twin.value_or(*position);
    }
    if (!position || std::count(results.begin(), results.end(), *position) == 0) return position;
    messages.add_problem(
        concat("Column ", quote(dataset.columns()[*position].name), " cannot be the ",
               role_of(option),
               ", since it holds the treatment, an outcome or who reported. Choose a column that "
               "was fixed before treatment."),
        {option});
    position.reset();
    return position;
  };
  const auto find_all = [&](const std::vector<std::string>& names, const std::string& option) {
    std::vector<std::size_t> positions;
    for (const std::string& name : names) {
      if (const auto position = find(name, option)) positions.push_back(*position);
    }
    return positions;
  };

  check_assignment(options, messages);
  DesignColumns design;
  design.blocks = find_all(options.blocks, "block");
  if (options.cluster) design.cluster = find(*options.cluster, "cluster");
  if (options.weight) design.weight = find(*options.weight, "weight");
  design.covariates = find_all(options.covariates, "covariate");
  design.within = find_all(options.within, "within");
  for (const std::string& name : options.baselines) {
    design.baselines.push_back(name.empty() ? std::nullopt : find(name, "baseline"));
  }
  const std::size_t outcomes = std::max<std::size_t>(options.outcomes.size(), 1);
  if (design.baselines.size() > 1 && design.baselines.size() != outcomes) {
    messages.add_problem(
        concat("There are ", count_of(design.baselines.size(), "baseline"), " for ",
               count_of(outcomes, "outcome"),
               ". Give one for all the outcomes, or one for each; name any other as a covariate."),
        {"baseline"});
  }
  const auto shared = design.baselines.size() == 1 ? design.baselines[0] : std::nullopt;
  design.baselines.resize(selection.outcomes.size(), shared);
  for (std::size_t index = 0; index < design.baselines.size(); ++index) {
    if (design.baselines[index]) continue;
    design.baselines[index] = dataset.columns()[selection.outcomes[index].outcome].baseline_twin;
  }
  return design;
}

void name_design(const Dataset& dataset, const DesignColumns& design, ImportOptions& options) {
  const auto name = [&](std::size_t position) { return dataset.columns()[position].name; };
  std::transform(design.blocks.begin(), design.blocks.end(), options.blocks.begin(), name);
  std::transform(design.covariates.begin(), design.covariates.end(), options.covariates.begin(),
                 name);
  std::transform(design.within.begin(), design.within.end(), options.within.begin(), name);
  if (design.cluster) options.cluster = name(*design.cluster);
  if (design.weight) options.weight = name(*design.weight);
  for (std::size_t index = 0; index < options.baselines.size(); ++index) {
    if (design.baselines[index]) options.baselines[index] = name(*design.baselines[index]);
  }
}

}  // namespace arate::importing
