#pragma once

#include <vector>

#include "arate/paper/solvers/solver.h"
#include "arate/stats/hypergeometric.h"

namespace arate::paper {

/// Exact tail probabilities of a reporter set's statistic, summed over the counts of each outcome
/// that an assignment can put in the trimmed arm.
class ExactTail {
 public:
  /// The probability that the sum may leave out, in all; it is added to the upper end.
  static constexpr double kNegligible = 1e-14;

  ExactTail(const Problem& problem, Budget& budget);

  /// P(T >= threshold). If the budget is interrupted, what is not summed widens the bracket.
  Bracket tail(const ReporterSet& set, double threshold) {
    return sum(set, threshold, kNegligible, false);
  }

  /// An upper bound on it that is much cheaper when two outcomes are frequent, and that may be too
  /// high by `slack` besides. Otherwise 1.
  double rough_tail(const ReporterSet& set, double threshold, double slack) {
    return sum(set, threshold, slack, true).upper;
  }

 private:
  // An assignment in the making.
  struct Placed {
    Moments first;
    Moments second;
    // Of the units that move with the shift, those in the first arm.
    int moved = 0;
    double moved_sum = 0;
  };

  Bracket sum(const ReporterSet& set, double threshold, double slack, bool rough);
  template <typename Visit>
  void for_each_count(const Hypergeometric& x, double weight, Visit visit);
  void place(std::size_t level, int units, int assigned, const Placed& placed, double weight);
  bool reaches(const Placed& placed) const;

  const Problem& problem_;
  Budget& budget_;
  HypergeometricTable masses_;
  Perturbation arithmetic_;
  std::vector<Level> levels_;
  bool paired_ = false;
  bool rough_ = false;
  double cutoff_ = 0;
  double need_ = 0;
  int moving_ = 0;
  double moving_sum_ = 0;
  Bracket total_;
};

}  // namespace arate::paper
