#include "arate/simulate/scenario.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arate/error.h"

namespace arate {
namespace {

template <typename... Values>
void require_that(bool holds, std::vector<std::string> options,
                  fmt::format_string<Values...> message, Values&&... values) {
  if (!holds)
    throw InputError(fmt::format(message, std::forward<Values>(values)...), std::move(options));
}

}  // namespace

int Scenario::in_clusters(int count) const {
  return static_cast<int>(std::lround(static_cast<double>(count) / cluster_size));
}

void validate(const Scenario& scenario) {
  require_that(scenario.units >= 2 && scenario.units <= 5'000'000, {"n"},
               "The number of units must lie between 2 and 5,000,000, but it is {}.",
               scenario.units);
  require_that(scenario.treated >= 1 && scenario.treated < scenario.units, {"treated"},
               "The number treated must lie between 1 and {}, but it is {}.", scenario.units - 1,
               scenario.treated);
  require_that(
      scenario.always_share >= 0 && scenario.if_share >= 0 &&
          scenario.always_share + scenario.if_share <= 1 + 1e-9,
      {"always", "if"},
      "The shares of always-reporters and if-reporters must be at least 0 and add up to at "
      "most 1, but they are {} and {}.",
      scenario.always_share, scenario.if_share);
  require_that(
      std::abs(scenario.effect) <= 1e6 && std::abs(scenario.if_shift) <= 1e6,
      {"effect", "if_shift"},
      "The effect and the if-reporters' shift must lie within 1,000,000 of zero, but they are "
      "{} and {}.",
      scenario.effect, scenario.if_shift);
  require_that(scenario.spread >= 0 && scenario.spread <= 1e6, {"spread"},
               "The spread must lie between 0 and 1,000,000, but it is {}.", scenario.spread);
  require_that(
      scenario.cluster_size >= 1 && scenario.size_variation >= 0 && scenario.size_variation < 1,
      {"cluster_size", "size_variation"},
      "The cluster size must be at least 1 and its variation from 0 to below 1, but they are {} "
      "and {}.",
      scenario.cluster_size, scenario.size_variation);
  const int clusters = scenario.in_clusters(scenario.units);
  const int treated = scenario.in_clusters(scenario.treated);
  const int fewer = std::min(treated, clusters - treated);
  require_that(
      fewer >= 2 || !scenario.needs_design_test(), {"cluster_size"},
      "Each arm needs two clusters, but this design treats {} of {}. Use more units or smaller "
      "clusters.",
      treated, clusters);
  require_that(
      scenario.blocks >= 1 && scenario.blocks <= fewer, {"blocks"},
      "Each block needs both arms, so the number of blocks must lie between 1 and {}, but it "
      "is {}.",
      fewer, scenario.blocks);
  require_that(
      scenario.block_correlation >= 0 && scenario.cluster_correlation >= 0 &&
          scenario.block_correlation + scenario.cluster_correlation <= 1,
      {"block_correlation", "cluster_correlation"},
      "The correlations within blocks and within clusters must be at least 0 and add up to at "
      "most 1, but they are {} and {}.",
      scenario.block_correlation, scenario.cluster_correlation);
  require_that((scenario.blocks > 1 || scenario.block_correlation == 0) &&
                   (scenario.cluster_size > 1 ||
                    (scenario.cluster_correlation == 0 && scenario.size_variation == 0)),
               {"blocks", "cluster_size"},
               "A correlation within blocks needs more than one block, and a correlation within "
               "clusters or a variation in their size needs a cluster size above 1.");
  require_that(
      scenario.if_control_share >= 0 &&
          scenario.always_share + scenario.if_share + scenario.if_control_share <= 1 + 1e-9,
      {"if_control", "always", "if"},
      "The share who report only as controls must be at least 0, and with the always-reporters "
      "and if-reporters add up to at most 1, but it is {}.",
      scenario.if_control_share);
  require_that(std::abs(scenario.if_control_shift) <= 1e6, {"if_control_shift"},
               "The shift must lie within 1,000,000 of zero, but it is {}.",
               scenario.if_control_shift);
  require_that(scenario.groups >= 1 && scenario.groups <= kMostGroups, {"groups"},
               "The number of groups must lie between 1 and {}, but it is {}.", kMostGroups,
               scenario.groups);
  require_that(scenario.group_correlation >= 0 && scenario.group_correlation <= 1,
               {"group_correlation"},
               "The share of the variance between groups must lie between 0 and 1, but it is {}.",
               scenario.group_correlation);
  require_that(
      scenario.groups > 1 ||
          (scenario.group_correlation == 0 && !scenario.opposite && !scenario.within),
      {"groups"},
      "Opposite directions, trimming within groups and a correlation within them need more "
      "than one group.");
  require_that(std::abs(scenario.baseline_correlation) <= 1, {"baseline_correlation"},
               "The baseline's correlation must lie between -1 and 1, but it is {}.",
               scenario.baseline_correlation);
  const double treated_rate = scenario.event_rate + scenario.effect;
  require_that(scenario.event_rate == 0 || (std::min(scenario.event_rate, treated_rate) > 0 &&
                                            std::max(scenario.event_rate, treated_rate) < 1),
               {"event_rate", "effect"},
               "The controls' rate of events, and that rate plus the effect, must lie between 0 "
               "and 1, but they are {} and {}.",
               scenario.event_rate, treated_rate);
  require_that(scenario.event_rate == 0 || scenario.spread == 1, {"event_rate", "spread"},
               "The spread of an outcome of 0 or 1 follows from its rate, so leave it at 1.");
}

}  // namespace arate
