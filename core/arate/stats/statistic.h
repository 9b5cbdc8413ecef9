#pragma once

#include <algorithm>

#include "arate/options.h"
#include "arate/stats/moments.h"

namespace arate {

/// t²: a difference in means, squared, over its variance. 0/0 is 0 and otherwise x/0 is infinite.
inline double studentized(double difference, double variance) {
  if (variance > 0) return square(difference) / variance;
  return difference == 0 ? 0 : kInfinity;
}

/// t² between two arms; 0 when one is empty.
inline double studentized(const Moments& first, const Moments& second) {
  if (first.count == 0 || second.count == 0) return 0;
  return studentized(mean_difference(first, second),
                     first.variance_of_mean() + second.variance_of_mean());
}

/// g: the statistic's term for imbalance in the number of always-reporters.
class Imbalance {
 public:
  /// `assigned` of `units` are in the arm that may hold if-reporters; `members` are in the reporter
  /// set.
  Imbalance(Statistic statistic, int units, int assigned, int members)
      : units_(units),
        expected_(static_cast<double>(assigned) * members),
        cap_(statistic == Statistic::t2 ? 0 : kInfinity) {
    const double spread = expected_ * (units - assigned) * (units - members);
    if (statistic != Statistic::t0 && spread > 0) weight_ = (units_ - 1) / spread;
  }

  /// g when `members_assigned` of the reporter set's units are in that arm.
  double operator()(double members_assigned) const {
    // A difference of whole numbers, so perfect balance gives exactly 0.
    return square(std::min(members_assigned * units_ - expected_, cap_)) * weight_;
  }

 private:
  double units_;
  double expected_;
  double cap_;
  double weight_ = 0;
};

}  // namespace arate
