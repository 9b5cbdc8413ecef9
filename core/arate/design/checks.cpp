#include "arate/design/checks.h"

#include <fmt/format.h>

#include <cmath>
#include <unordered_map>

#include "arate/error.h"
#include "arate/stats/moments.h"

namespace arate::design {
namespace {

void check_length(std::size_t length, std::size_t units, const char* name, bool optional = true) {
  if (length == units || (optional && length == 0)) return;
  throw InputError(
      fmt::format("There are {} units but {} {}. Give one for each unit.", units, length, name));
}

void check_numbers(const std::vector<double>& column, const char* name) {
  for (std::size_t unit = 0; unit < column.size(); ++unit) {
    if (std::isnan(column[unit]) || std::abs(column[unit]) <= kLargestValue) continue;
    throw InputError(fmt::format(
        "The {} of unit {} is not within 1e150 of zero. Correct it, or rescale the column.", name,
        unit + 1));
  }
}

void check_clusters(const TrialDesign& design) {
  std::unordered_map<int, std::size_t> first_unit;
  for (std::size_t unit = 0; unit < design.clusters.size(); ++unit) {
    const std::size_t first = first_unit.try_emplace(design.clusters[unit], unit).first->second;
    const bool same_arm = design.treated[first] == design.treated[unit];
    if (same_arm && (design.blocks.empty() || design.blocks[first] == design.blocks[unit]))
      continue;
    throw InputError(fmt::format(
        "Units {} and {} are in one cluster but in different {}. Correct them, or give each "
        "cluster a number of its own.",
        first + 1, unit + 1, same_arm ? "blocks" : "arms"));
  }
}

}  // namespace

void check_columns(const TrialDesign& design, const UnitOutcomes& outcomes) {
  const std::size_t units = design.treated.size();
  if (units == 0) throw InputError("The trial has no units. Say which arm each unit was in.");
  check_length(outcomes.values.size(), units, "outcomes", false);
  check_length(outcomes.baseline.size(), units, "baseline values");
  check_length(design.blocks.size(), units, "block numbers");
  check_length(design.clusters.size(), units, "cluster numbers");
  check_length(design.weights.size(), units, "weights");
  check_length(design.groups.size(), units, "group numbers");
  for (const int group : design.groups) {
    if (group >= 0 && group < kMostGroups) continue;
    throw InputError(
        fmt::format("A group has the number {}. Number the groups from 0 to at most {}.", group,
                    kMostGroups - 1),
        {"within"});
  }
  check_numbers(outcomes.values, "outcome");
  check_numbers(outcomes.baseline, "baseline");
  for (const auto& column : design.covariates) {
    check_length(column.size(), units, "values of a covariate", false);
    check_numbers(column, "covariate");
  }
  for (std::size_t unit = 0; unit < design.weights.size(); ++unit) {
    if (design.weights[unit] >= 1 / kLargestValue && design.weights[unit] <= kLargestValue)
      continue;
    throw InputError(fmt::format(
        "The weight of unit {} is {}, but it must lie between 1e-150 and 1e150. Correct it, or "
        "leave the unit out.",
        unit + 1, design.weights[unit]));
  }
  check_clusters(design);
}

void check_arms(const Layout& layout) {
  int treated = 0;
  for (const Block& block : layout.blocks) treated += block.treated;
  const int control = static_cast<int>(layout.clusters.size()) - treated;
  if (std::min(treated, control) < 2) {
    const bool single = static_cast<int>(layout.clusters.size()) == layout.units();
    throw InputError(
        fmt::format(
            "The {0} arm has fewer than two {1}, so the effect of treatment cannot be told from "
            "chance differences between {1}. Check the treatment column{2}.",
            treated < 2 ? "treated" : "control", single ? "units" : "clusters",
            single ? "" : " and the cluster column"),
        {single ? "treatment" : "cluster"});
  }
  for (const Block& block : layout.blocks) {
    if (block.treated > 0 && block.treated < block.size) continue;
    throw InputError("A block has only one arm, so it holds no comparison. Leave its units out.");
  }
  if (layout.control_reporters == 0 || layout.control_reporters == layout.reporters()) {
    throw InputError(
        fmt::format(
            "Nobody in the {} arm reported, so the outcomes cannot be compared. Check the outcome "
            "column and the missing codes.",
            layout.control_reporters == 0 ? "control" : "treated"),
        {"outcome", "missing"});
  }
  for (std::size_t arm = 0; arm < layout.arms.size(); ++arm) {
    if (!layout.arms[arm].empty()) continue;
    throw InputError(
        fmt::format("Nobody in the {} arm of group {} reported. Merge it with another.",
                    arm % 2 == 0 ? "control" : "treated", arm / 2),
        {"within"});
  }
}

void check_something_varies(const Layout& layout) {
  const std::vector<double> residuals = layout.contrast_residuals();
  double before = 0;
  double after = 0;
  for (int unit = 0; unit < layout.units(); ++unit) {
    before += layout.shares[unit] * square(layout.contrast(unit));
    after += layout.shares[unit] * square(residuals[unit]);
  }
  if (after > 1e-12 * before && layout.basis.rank() + 1 < layout.units()) return;
  throw InputError(
      "The covariates leave nothing to vary: they tell each unit's arm exactly, or they are as "
      "many as the units. Name fewer, and only columns that were fixed before treatment.",
      {"covariate"});
}

}  // namespace arate::design
