#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "arate/options.h"
#include "arate/paper/solvers/shift.h"
#include "arate/stats/draws.h"
#include "arate/stats/pretest.h"
#include "arate/trial.h"

namespace arate::paper {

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

/// One choice of always-reporters among the candidates: entry l counts those kept below level l. It
/// starts at 0 and ends with the reporter set's size. Units with equal outcomes are not told apart.
using ReporterSet = std::vector<int>;

/// Outcomes in ascending order, and the same grouped into levels of equal value.
struct SortedOutcomes {
  std::vector<double> values;
  std::vector<double> levels;
  /// Entry l counts the values below level l; the last entry counts them all.
  std::vector<int> below{0};

  int size() const { return static_cast<int>(values.size()); }
  int level_count() const { return static_cast<int>(levels.size()); }
  int count_at(int level) const { return below[level + 1] - below[level]; }
  /// The step in value across the boundary between levels `boundary - 1` and `boundary`, and
  /// the value halfway across.
  double gap(int boundary) const { return levels[boundary] - levels[boundary - 1]; }
  double middle(int boundary) const { return (levels[boundary - 1] + levels[boundary]) / 2; }
  /// The moments of the units that a reporter set keeps.
  Moments moments(const ReporterSet& set) const { return careful_moments(levels, set); }
};

/// The effects under the null, `from` <= `to`. One end may be infinite. A range must not have the
/// reporters' difference in means strictly inside it, because the outcomes' order turns there.
struct NullRange {
  double from = 0;
  double to = 0;
};

/// What every solver takes: one direction of a trial with the null taken out. Outcomes are centred,
/// scaled to lie within 1 of 0, and signed so that the candidates' mean is at least the fixed
/// arm's.
struct Problem {
  int units = 0;
  int trimmed_size = 0;
  Statistic statistic = Statistic::t2;
  /// The reporters of the arm without if-reporters, who are in every reporter set.
  SortedOutcomes fixed;
  Moments fixed_moments;
  /// The trimmed arm's reporters, of whom a reporter set keeps `fewest_kept` or more.
  SortedOutcomes candidates;
  /// The position in its arm of each candidate.
  std::vector<int> candidate_units;
  int fewest_kept = 0;
  TieRule ties;
  /// The range of nulls, if the problem stands for one.
  Shifts shifts;

  bool contradicted() const { return fewest_kept > candidates.size(); }
  int size_count() const { return candidates.size() - fewest_kept + 1; }
  DrawSizes draw_sizes() const { return {units, trimmed_size, fixed.size(), candidates.size()}; }
  Imbalance imbalance(int kept) const {
    return {statistic, units, trimmed_size, fixed.size() + kept};
  }

  /// The least that a statistic of this reporter set may be and still count as reaching its
  /// observed one, or `statistic` if that is given.
  double threshold(const ReporterSet& set, std::optional<double> statistic = {}) const;
  /// At most that, for every reporter set whose observed statistic is at least `observed`.
  double threshold(double observed) const { return ties.threshold(observed); }
  /// The same for a bound, with room for the rounding of the bound and of what it bounds.
  double bound_threshold(double observed) const {
    return threshold(threshold(observed)) * (1 - kBoundSlack) - kBoundSlack;
  }

  /// The reporter set's observed statistic; its smallest over a range of nulls.
  double observed(const ReporterSet& set) const { return observed_with(candidates.moments(set)); }
  /// The kept outcomes in ascending order: the value in each slot.
  std::vector<double> slot_values(const ReporterSet& set) const;
  /// Ascending positions in the trimmed arm of the candidates that the reporter set leaves out.
  std::vector<int> left_out(const ReporterSet& set) const;
  /// The inverse of left_out. Throws InputError for a bad or repeated position.
  ReporterSet set_without(const std::vector<int>& left_out) const;

 private:
  double observed_with(const Moments& kept) const;
};

/// `direction` is `raises` or `lowers`.
Roles roles(const Trial& trial, Direction direction);

Problem make_problem(const Trial& trial, Direction direction, const TestOptions& options,
                     NullRange nulls);

inline Problem make_problem(const Trial& trial, Direction direction, const TestOptions& options) {
  return make_problem(trial, direction, options, {options.null_effect, options.null_effect});
}

}  // namespace arate::paper
