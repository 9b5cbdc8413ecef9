#pragma once

#include <vector>

// How likely one lottery of single units is to split a column's groups as they are split. Each is
// the logarithm of a chance, and errs high. `treated_share` is the share of all units treated.
namespace arate::importing {

/// How many of one group's units are in each arm.
struct GroupSplit {
  int treated = 0;
  int control = 0;

  int size() const { return treated + control; }
  bool operator==(const GroupSplit&) const = default;
};

/// That so many groups lie wholly in one arm. It is 0 unless nine in ten units lie in such groups,
/// with two or more of them in each arm: a lone one may just be another name for the arm.
double log_chance_of_purity(const std::vector<GroupSplit>& groups, double treated_share);

/// That the groups are split at least this evenly.
double log_chance_of_evenness(const std::vector<GroupSplit>& groups, double treated_share);

/// That the groups' treated shares lie at least this far from those `expected` of them. It is 0
/// unless they lie well beyond the usual distance.
double log_chance_of_unevenness(const std::vector<GroupSplit>& groups,
                                const std::vector<double>& expected);

/// Half the binomial deviance: minus the logarithm of a bound on the chance of so many successes,
/// or so few.
double half_deviance(double successes, double tries, double chance);

}  // namespace arate::importing
