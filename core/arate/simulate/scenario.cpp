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

int Design::in_clusters(int count) const {
  return static_cast<int>(std::lround(static_cast<double>(count) / cluster_size));
}

void validate(const Design& design) {
  require_that(design.units >= 2 && design.units <= 5'000'000, {"n"},
               "The number of units must lie between 2 and 5,000,000, but it is {}.", design.units);
  require_that(design.treated >= 1 && design.treated < design.units, {"treated"},
               "The number treated must lie between 1 and {}, but it is {}.", design.units - 1,
               design.treated);
  require_that(
      design.always_share >= 0 && design.if_share >= 0 &&
          design.always_share + design.if_share <= 1 + 1e-9,
      {"always", "if"},
      "The shares of always-reporters and if-reporters must be at least 0 and add up to at "
      "most 1, but they are {} and {}.",
      design.always_share, design.if_share);
  require_that(
      std::abs(design.effect) <= 1e6 && std::abs(design.if_shift) <= 1e6, {"effect", "if_shift"},
      "The effect and the if-reporters' shift must lie within 1,000,000 of zero, but they are "
      "{} and {}.",
      design.effect, design.if_shift);
  require_that(design.spread >= 0 && design.spread <= 1e6, {"spread"},
               "The spread must lie between 0 and 1,000,000, but it is {}.", design.spread);
  require_that(
      design.cluster_size >= 1 && design.size_variation >= 0 && design.size_variation < 1,
      {"cluster_size", "size_variation"},
      "The cluster size must be at least 1 and its variation from 0 to below 1, but they are {} "
      "and {}.",
      design.cluster_size, design.size_variation);
  const int clusters = design.in_clusters(design.units);
  const int treated = design.in_clusters(design.treated);
  const int fewer = std::min(treated, clusters - treated);
  require_that(
      fewer >= 2 || !design.needs_design_test(), {"cluster_size"},
      "Each arm needs two clusters, but this design treats {} of {}. Use more units or smaller "
      "clusters.",
      treated, clusters);
  require_that(
      design.blocks >= 1 && design.blocks <= fewer, {"blocks"},
      "Each block needs both arms, so the number of blocks must lie between 1 and {}, but it "
      "is {}.",
      fewer, design.blocks);
  require_that(
      design.block_correlation >= 0 && design.cluster_correlation >= 0 &&
          design.block_correlation + design.cluster_correlation <= 1,
      {"block_correlation", "cluster_correlation"},
      "The correlations within blocks and within clusters must be at least 0 and add up to at "
      "most 1, but they are {} and {}.",
      design.block_correlation, design.cluster_correlation);
  require_that((design.blocks > 1 || design.block_correlation == 0) &&
                   (design.cluster_size > 1 ||
                    (design.cluster_correlation == 0 && design.size_variation == 0)),
               {"blocks", "cluster_size"},
               "A correlation within blocks needs more than one block, and a correlation within "
               "clusters or a variation in their size needs a cluster size above 1.");
  require_that(std::abs(design.baseline_correlation) <= 1, {"baseline_correlation"},
               "The baseline's correlation must lie between -1 and 1, but it is {}.",
               design.baseline_correlation);
}

}  // namespace arate
