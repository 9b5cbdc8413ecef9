#pragma once

#include <vector>

#include "arate/paper/solvers/set_box.h"

namespace arate::paper {

/// Running sums of the values that slots may take: from the bottom for the lowest set, and from the
/// top for the highest. Built on all the candidates, one of these serves every size.
class ExtremeSums {
 public:
  explicit ExtremeSums(const Problem& problem)
      : ExtremeSums(problem.candidates.values, problem.candidates.values) {}
  ExtremeSums(const Problem& problem, const SetBox& box)
      : ExtremeSums(problem.slot_values(box.lowest()), problem.slot_values(box.highest())) {}

 private:
  friend class ObservedBounds;

  struct Point {
    double sum = 0;
    double squares = 0;
  };

  ExtremeSums(std::vector<double> low_values, std::vector<double> high_values);

  std::vector<double> low_;
  // Descending.
  std::vector<double> high_;
  std::vector<Point> low_totals_;
  std::vector<Point> high_totals_;
};

/// Lower bounds on the observed statistic over a box of reporter sets, each in O(log size).
///
/// The statistic depends on a reporter set through its sum and its sum of squares, and falls as the
/// latter grows. For a given sum, squares are largest on the polyline through the *extreme* sets,
/// which take their top slots from the highest set and the rest from the lowest. Along that concave
/// line the statistic falls and then rises, so bisection finds its minimum.
class ObservedBounds {
 public:
  ObservedBounds(const Problem& problem, const ExtremeSums& sums, int kept);

  /// The sums of the lowest and the highest set, to rounding.
  SumRange extent() const { return {vertex(0).sum, vertex(kept_).sum}; }
  /// The sum at which the bound is smallest.
  double weakest_sum() const { return weakest_sum_; }
  /// The change in sum that moves the difference in means by one standard error there.
  double sum_per_standard_error() const;

  /// The most that one slot can move.
  double widest_slot() const;

  /// A proved lower bound on the observed statistic of the reporter sets whose sum is in the range.
  double least_statistic(SumRange sums = {}) const;

  /// A proved upper bound on the variance of their observed difference in means.
  double largest_variance(SumRange sums) const;

  /// An extreme set, or one that differs from it in one slot.
  struct Pick {
    /// The slots below this take their lowest value and those above it their highest.
    int slot = 0;
    /// This slot's level.
    int level = 0;
    /// The reporter set's observed statistic, to rounding.
    double statistic = 0;

    ReporterSet set(const SetBox& box) const;
  };

  /// The reporter set with the smallest observed statistic among those near the range's weakest
  /// sum.
  Pick pick(SumRange sums = {}) const;

 private:
  using Point = ExtremeSums::Point;

  // The extreme set with `raised` slots at their highest. The edge of that index raises one more.
  Point vertex(int raised) const;
  double edge_low(int edge) const { return sums_.low_[kept_ - 1 - edge]; }
  double edge_high(int edge) const { return sums_.high_[edge]; }
  int edge_at(double sum) const;
  Point steadier_end(int edge) const;
  Point above_polyline(double sum, int edge) const;
  double difference(double sum) const;
  double variance(Point point) const;
  double trend(Point point, int edge) const;
  double find_weakest_sum() const;

  const Problem& problem_;
  const ExtremeSums& sums_;
  int kept_;
  double balance_term_;
  // With an arm empty, t² is 0 for every reporter set.
  bool studentized_;
  double weakest_sum_ = 0;
};

}  // namespace arate::paper
