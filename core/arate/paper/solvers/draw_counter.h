#pragma once

#include <span>
#include <vector>

#include "arate/paper/solvers/problem.h"

namespace arate::paper {

/// The count, sum and sum of squares of some outcomes.
struct Sums {
  double count = 0;
  double sum = 0;
  double squares = 0;

  Sums operator+(const Sums& other) const {
    return {count + other.count, sum + other.sum, squares + other.squares};
  }
  Sums operator-(const Sums& other) const {
    return {count - other.count, sum - other.sum, squares - other.squares};
  }
};

Sums sums_of(std::span<const double> values);

/// For each draw in `which`, the sums over the positions that it assigns.
std::vector<Sums> assigned_sums(const BitMatrix& bits, std::span<const double> values,
                                std::span<const int> which);

/// A reporter set's two arms under one draw, with limits on the rounding of what follows from raw
/// sums.
struct DrawnArms {
  /// The trimmed arm and the other: all their units, then those that sit in slots.
  Sums first, second, first_slots, second_slots;
  /// Reciprocals of the arms' sizes. These and the fields below are 0 when an arm is empty.
  double first_weight = 0, second_weight = 0;
  double difference = 0, difference_error = 0;
  double variance = 0, variance_error = 0;
  double sum_error = 0;

  bool has_empty_arm() const { return first.count == 0 || second.count == 0; }
  double first_mean() const { return first.sum * first_weight; }
  double second_mean() const { return second.sum * second_weight; }

  ShiftResponse shift_response() const {
    ShiftResponse response;
    response.add_arm(1, first.count, first_mean(), first_slots.count, first_slots.sum,
                     2 * sum_error);
    response.add_arm(-1, second.count, second_mean(), second_slots.count, second_slots.sum,
                     2 * sum_error);
    return response;
  }
};

/// Counts the draws that reach a reporter set's observed statistic. Every Monte Carlo solver counts
/// with this, so all of them bound the same number.
class DrawCounter {
 public:
  DrawCounter(const Problem& problem, const Draws& draws);

  const Problem& problem() const { return problem_; }
  const Draws& draws() const { return draws_; }
  /// 0, 1, ..., count - 1.
  std::span<const int> every_draw() const { return every_draw_; }

  /// What the draws share for one reporter set.
  class View {
   public:
    /// `slots` are the sums over all the reporter set's slots. The set must outlive the view.
    View(const DrawCounter& counter, const ReporterSet& set, const Sums& slots);

    /// `assigned` are the sums over the slots that the draw assigns.
    DrawnArms arms(int draw, const Sums& assigned) const;
    /// The sums over the set and the fixed arm.
    const Sums& total() const { return total_; }
    double balance_term(const DrawnArms& arms) const { return imbalance_(arms.first.count); }
    /// Whether the draw's statistic is at least `threshold`.
    bool reaches(int draw, const DrawnArms& arms, double threshold) const;
    /// How many of the draws in `which`, with these sums, reach `threshold`.
    int count(std::span<const int> which, std::span<const Sums> assigned, double threshold) const;

   private:
    bool plainly_short(int draw, const Sums& assigned, double threshold) const;
    bool reaches_carefully(int draw, double need) const;

    const DrawCounter& counter_;
    const ReporterSet& set_;
    Imbalance imbalance_;
    Sums slots_;
    Sums total_;
    double sum_error_;
    double squares_error_;
  };

  /// assigned_sums for these slot values. It is quicker when the low slots hold the lowest
  /// candidates, as they mostly do.
  std::vector<Sums> assigned(std::span<const double> values, std::span<const int> which) const;
  double work_for(std::span<const double> values, std::size_t draws) const {
    return work(static_cast<int>(values.size()) - (shares_bottom(values) ? bottom_ : 0), draws);
  }

  /// How many of the draws in `which` reach the reporter set's observed statistic.
  int count(const ReporterSet& set, std::span<const int> which) const;
  double p_value(const ReporterSet& set) const { return draws_.p_value(count(set, every_draw_)); }
  /// The work of summing `kept` slots under this many draws and counting them.
  static double work(int kept, std::size_t draws) {
    return 15.0 * kept + static_cast<double>(draws) * (10 + kept / 10.0);
  }

 private:
  bool shares_bottom(std::span<const double> values) const;

  const Problem& problem_;
  const Draws& draws_;
  std::vector<int> every_draw_;
  Sums fixed_total_;
  std::vector<Sums> fixed_assigned_;
  // So many slots, in whole words, and each draw's sums when the lowest candidates fill them.
  int bottom_;
  std::vector<Sums> bottom_assigned_;
};

inline DrawnArms DrawCounter::View::arms(int draw, const Sums& assigned) const {
  const Sums first = counter_.fixed_assigned_[draw] + assigned;
  DrawnArms arms{first, total_ - first, assigned, slots_ - assigned};
  if (arms.has_empty_arm()) return arms;
  arms.first_weight = 1 / arms.first.count;
  arms.second_weight = 1 / arms.second.count;
  const double weights = arms.first_weight + arms.second_weight;
  arms.difference = arms.first_mean() - arms.second_mean();
  arms.variance =
      (arms.first.squares - arms.first.sum * arms.first_mean()) * square(arms.first_weight) +
      (arms.second.squares - arms.second.sum * arms.second_mean()) * square(arms.second_weight);
  arms.sum_error = sum_error_;
  arms.difference_error = sum_error_ * weights;
  arms.variance_error = squares_error_ * (2 + total_.count * weights) * square(weights);
  return arms;
}

inline bool DrawCounter::View::reaches(int draw, const DrawnArms& arms, double threshold) const {
  const double need = threshold - balance_term(arms);
  if (need <= 0) return true;
  if (arms.has_empty_arm()) return false;
  if (const Shifts shifts = counter_.problem_.shifts; shifts.is_range()) {
    return shifts.may_reach_either_way(arms.shift_response(), arms.difference,
                                       arms.difference_error, arms.variance - arms.variance_error,
                                       need);
  }
  const double size = std::abs(arms.difference);
  if (square(size + arms.difference_error) <
      std::min(need, kLargestNeed) * (arms.variance - arms.variance_error)) {
    return false;
  }
  const double least_size = size - arms.difference_error;
  return (least_size > 0 && square(least_size) > need * (arms.variance + arms.variance_error)) ||
         reaches_carefully(draw, need);
}

}  // namespace arate::paper
