#include "arate/import/check/group_chances.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "arate/stats/moments.h"

namespace arate::importing {
namespace {

double log_choose(int from, int chosen) {
  double sum = 0;
  for (int taken = 1; taken <= std::min(chosen, from - chosen); ++taken) {
    sum += std::log((from + 1.0 - taken) / taken);
  }
  return sum;
}

/// A group's term of Pearson's statistic.
double unevenness(int treated, int size, double share) {
  return square(treated - size * share) / (size * share * (1 - share));
}

/// log E[exp(-tilt * unevenness)] for a group whose units are treated independently.
double log_tilted_mean(int size, double share, double tilt) {
  const int mode = static_cast<int>((size + 1) * share);
  double total = 0;
  double tilted = 0;
  for (const int step : {1, -1}) {
    double mass = 1;
    for (int treated = mode; treated >= 0 && treated <= size && mass > 1e-12; treated += step) {
      if (step > 0 || treated < mode) {
        total += mass;
        tilted += mass * std::exp(-tilt * unevenness(treated, size, share));
      }
      mass *= step > 0 ? (size - treated) * share / ((treated + 1) * (1 - share))
                       : treated * (1 - share) / ((size - treated + 1) * share);
    }
  }
  return std::log(std::max(tilted / total, 1e-300));
}

/// log E[exp(tilt * half_deviance)], likewise.
double log_tilted_deviance(int size, double share, double tilt) {
  double log_mass = size * std::log1p(-share);
  double sum = 0;
  for (int treated = 0; treated <= size; ++treated) {
    sum += std::exp(log_mass + tilt * half_deviance(treated, size, share));
    if (treated < size)
      log_mass += std::log((size - treated) * share / ((treated + 1) * (1 - share)));
  }
  return std::log(sum);
}

/// The chances are for independent coins. Fixing the number treated multiplies one by at most the
/// inverse of the chance of that number.
double log_cost_of_fixed_total(const std::vector<GroupSplit>& groups, double share) {
  double units = 0;
  for (const GroupSplit& group : groups) units += group.size();
  return 0.5 * std::log(1 + 2 * std::numbers::pi * units * share * (1 - share));
}

}  // namespace

double log_chance_of_purity(const std::vector<GroupSplit>& groups, double treated_share) {
  GroupSplit pure_groups;
  int shared = 0;
  int mixed = 0;
  double units = 0;
  double mixed_units = 0;
  double log_chance = 0;
  for (const GroupSplit& group : groups) {
    units += group.size();
    shared += group.size() > 1 ? 1 : 0;
    if (group.treated > 0 && group.control > 0) {
      ++mixed;
      mixed_units += group.size();
      continue;
    }
    ++(group.treated > 0 ? pure_groups.treated : pure_groups.control);
    log_chance += std::log(std::max(
        std::pow(treated_share, group.size()) + std::pow(1 - treated_share, group.size()), 1e-300));
  }
  if (std::min(pure_groups.treated, pure_groups.control) < 2 || mixed_units > 0.1 * units) return 0;
  return log_chance + log_choose(shared, mixed) + log_cost_of_fixed_total(groups, treated_share);
}

// Chernoff's bound. The chi-squared tail would be far too small for pairs and other small groups.
double log_chance_of_evenness(const std::vector<GroupSplit>& groups, double treated_share) {
  std::map<int, int> sizes;
  double observed = 0;
  double expected = 0;
  for (const GroupSplit& group : groups) {
    if (group.size() < 2) continue;
    ++sizes[group.size()];
    observed += unevenness(group.treated, group.size(), treated_share);
    expected += 1;
  }
  if (observed >= expected) return 0;
  double least = 0;
  for (int doubling = -3; doubling <= 8; ++doubling) {
    const double tilt = std::ldexp(1.0, doubling);
    double bound = tilt * observed;
    for (const auto& [size, count] : sizes)
      bound += count * log_tilted_mean(size, treated_share, tilt);
    least = std::min(least, bound);
  }
  return least + log_cost_of_fixed_total(groups, treated_share);
}

double half_deviance(double successes, double tries, double chance) {
  const auto term = [](double seen, double due) {
    return seen > 0 ? seen * std::log(seen / due) : 0;
  };
  return term(successes, tries * chance) + term(tries - successes, tries * (1 - chance));
}

// Chernoff's bound again, since a rare value in the smaller arm would throw Pearson's statistic.
double log_chance_of_unevenness(const std::vector<GroupSplit>& groups,
                                const std::vector<double>& expected) {
  // A group's term has settled to its limit by this size, and changes slowly with its share.
  constexpr int kSettled = 200;
  constexpr double kShareSteps = 50;
  std::map<std::pair<int, double>, int> kinds;
  double observed = 0;
  for (std::size_t index = 0; index < groups.size(); ++index) {
    observed += half_deviance(groups[index].treated, groups[index].size(), expected[index]);
    ++kinds[{std::min(groups[index].size(), kSettled),
             (std::floor(expected[index] * kShareSteps) + 0.5) / kShareSteps}];
  }
  const auto count = static_cast<double>(groups.size());
  if (2 * observed < count + 2 * std::sqrt(2 * count)) return 0;
  double least = 0;
  for (const double tilt : {0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9}) {
    double bound = -tilt * observed;
    for (const auto& [kind, times] : kinds)
      bound += times * log_tilted_deviance(kind.first, kind.second, tilt);
    least = std::min(least, bound);
  }
  return least;
}

}  // namespace arate::importing
