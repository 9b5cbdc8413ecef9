#include "arate/design/checks.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <unordered_map>
#include <unordered_set>

#include "arate/error.h"
#include "arate/stats/moments.h"

namespace arate::design {
namespace {

// The covariates must leave more than this of the contrasts' sum of squares.
constexpr double kLeastLeft = 1e-12;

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

/// The groups join the covariates. Where they can, they are also the blocks: that conditions on how
/// many each group treated, which keeps the test exact.
TrialDesign adjusted_for_groups(TrialDesign design, int groups) {
  for (int group = 0; group < groups; ++group) {
    std::vector<double>& indicator = design.covariates.emplace_back();
    for (const int own : design.groups) indicator.push_back(own == group ? 1 : 0);
  }
  std::unordered_map<int, int> group_of_cluster;
  for (std::size_t unit = 0; unit < design.clusters.size(); ++unit) {
    const int group = design.groups[unit];
    if (group_of_cluster.try_emplace(design.clusters[unit], group).first->second != group) {
      return design;
    }
  }
  if (design.blocks.empty()) design.blocks = design.groups;
  return design;
}

}  // namespace

int groups_in(const TrialDesign& design) {
  return design.groups.empty() ? 1
                               : 1 + *std::max_element(design.groups.begin(), design.groups.end());
}

void check_options(const TrialDesign& design, const TestOptions& options) {
  validate(options);
  const auto refuse = [](const std::string& option) {
    throw InputError("The option " + option +
                         " belongs to the paper's test, but these settings call for the design "
                         "test. Leave it out.",
                     {option});
  };
  if (options.solver != TestOptions().solver) refuse("solver");
  if (options.statistic != TestOptions().statistic) refuse("statistic");
  if (!design.groups.empty() && options.defiers) {
    throw InputError(
        "Groups and defiers cannot be combined: the groups' weights would depend on the share of "
        "defiers, and the bounds would not hold. Use one or the other.",
        {"within", "defiers"});
  }
  if (!design.groups.empty() && options.method == Method::asymptotic) {
    throw InputError(
        "Trimming in groups needs the exact part: with tied outcomes, the large-sample part alone "
        "rejects too often at any size. Leave out the asymptotic method.",
        {"within", "method"});
  }
}

CheckedDesign::CheckedDesign(const TrialDesign& given, const UnitOutcomes& outcomes)
    : given_(given) {
  check_columns(given, outcomes);
  if (groups_in(given) > 1) adjusted_ = adjusted_for_groups(given, groups_in(given));
  count_blocks();
  check_arms(outcomes);
}

void CheckedDesign::count_blocks() {
  const TrialDesign& units = design();
  std::unordered_map<int, int> places;
  std::unordered_set<int> clusters;
  block_of_.resize(units.treated.size());
  blocks_.resize(1);
  for (std::size_t unit = 0; unit < block_of_.size(); ++unit) {
    if (!units.blocks.empty()) {
      block_of_[unit] = places.try_emplace(units.blocks[unit], places.size()).first->second;
      blocks_.resize(places.size());
    }
    if (!units.clusters.empty() && !clusters.insert(units.clusters[unit]).second) continue;
    ++blocks_[block_of_[unit]].size;
    blocks_[block_of_[unit]].treated += units.treated[unit] ? 1 : 0;
  }
}

void CheckedDesign::check_arms(const UnitOutcomes& outcomes) const {
  int treated = 0;
  int control = 0;
  for (const Block& block : blocks_) {
    treated += block.treated;
    control += block.size - block.treated;
  }
  if (std::min(treated, control) < 2) {
    const bool single = treated + control == static_cast<int>(block_of_.size());
    throw InputError(
        fmt::format(
            "The {0} arm has fewer than two {1}, so the effect of treatment cannot be told from "
            "chance differences between {1}. Check the treatment column{2}.",
            treated < 2 ? "treated" : "control", single ? "units" : "clusters",
            single ? "" : " and the cluster column"),
        {single ? "treatment" : "cluster"});
  }
  for (const Block& block : blocks_) {
    if (block.treated > 0 && block.treated < block.size) continue;
    throw InputError("A block has only one arm, so it holds no comparison. Leave its units out.");
  }
  std::array<int, 2> reporters{};
  std::vector<int> in_groups(2 * groups_in(given_));
  for (std::size_t unit = 0; unit < block_of_.size(); ++unit) {
    if (std::isnan(outcomes.values[unit])) continue;
    ++reporters[given_.treated[unit]];
    ++in_groups[arm_of(given_.groups.empty() ? 0 : given_.groups[unit], given_.treated[unit])];
  }
  if (reporters[0] == 0 || reporters[1] == 0) {
    throw InputError(
        fmt::format(
            "Nobody in the {} arm reported, so the outcomes cannot be compared. Check the outcome "
            "column and the missing codes.",
            reporters[0] == 0 ? "control" : "treated"),
        {"outcome", "missing"});
  }
  for (std::size_t arm = 0; arm < in_groups.size(); ++arm) {
    if (in_groups[arm] > 0) continue;
    throw InputError(
        fmt::format("Nobody in the {} arm of group {} reported. Merge it with another.",
                    arm % 2 == 0 ? "control" : "treated", arm / 2),
        {"within"});
  }
}

// A fit to all the units leaves at least what the best fit to a few leaves of those, and the more
// so when that one may give each block a mean of its own.
bool CheckedDesign::surely_varies(const UnitOutcomes& outcomes, const WorkMeter& meter) const {
  const TrialDesign& all = design();
  const auto units = static_cast<int>(block_of_.size());
  const auto columns =
      static_cast<int>(all.covariates.size()) + (outcomes.baseline.empty() ? 0 : 1);
  const std::size_t wanted = 4 * columns + 32;
  if (columns > CovariateBasis::most_columns(units) || block_of_.size() <= wanted) return false;
  // They are taken in pairs: a treated unit and a control of one block.
  std::vector<int> few;
  std::vector<std::vector<int>> unpaired(blocks_.size());
  for (int unit = 0; unit < units && few.size() < wanted; ++unit) {
    std::vector<int>& waiting = unpaired[block_of_[unit]];
    if (waiting.empty() || all.treated[waiting.back()] == all.treated[unit]) {
      waiting.push_back(unit);
      continue;
    }
    few.insert(few.end(), {waiting.back(), unit});
    waiting.pop_back();
  }
  const auto of_few = [&](auto value_of) {
    std::vector<decltype(value_of(0))> values(few.size());
    std::transform(few.begin(), few.end(), values.begin(), value_of);
    return values;
  };
  std::vector<std::vector<double>> covariates(columns);
  for (std::size_t at = 0; at < covariates.size(); ++at) {
    const auto& column = at < all.covariates.size() ? all.covariates[at] : outcomes.baseline;
    covariates[at] = of_few([&](int unit) { return column[unit]; });
  }
  // Among pairs, a contrast less its block's mean is half the gap between the arms' contrasts.
  const auto contrast = [&](int unit, bool arm) { return blocks_[block_of_[unit]].contrast(arm); };
  const std::vector<double> shares(few.size(), 1 / static_cast<double>(few.size()));
  const std::vector<double> left =
      CovariateBasis(covariates, shares, of_few([&](int unit) { return block_of_[unit]; }), meter)
          .residuals(
              of_few([&](int unit) {
                return (contrast(unit, all.treated[unit]) - contrast(unit, !all.treated[unit])) / 2;
              }),
              shares);
  const auto weight = [&](int unit) { return all.weights.empty() ? 1 : all.weights[unit]; };
  double before = 0;
  for (int unit = 0; unit < units; ++unit)
    before += weight(unit) * square(contrast(unit, all.treated[unit]));
  const std::vector<double> weights = of_few(weight);
  const double after = *std::min_element(weights.begin(), weights.end()) *
                       std::inner_product(left.begin(), left.end(), left.begin(), 0.0);
  return after > 1e4 * kLeastLeft * before;
}

void check_something_varies(const Layout& layout) {
  double before = 0;
  double after = 0;
  for (int unit = 0; unit < layout.units(); ++unit) {
    before += layout.shares[unit] * square(layout.contrast(unit));
    after += layout.shares[unit] * square(layout.contrast_residuals[unit]);
  }
  if (after > kLeastLeft * before && layout.basis.rank() + 1 < layout.units()) return;
  throw InputError(
      "The covariates leave nothing to vary: they tell each unit's arm exactly, or they are as "
      "many as the units. Name fewer, and only columns that were fixed before treatment.",
      {"covariate"});
}

}  // namespace arate::design
