#pragma once

#include <optional>

#include "arate/paper/solvers/draw_counter.h"

namespace arate::paper {

/// A linear function of the slots' values. A slot's coefficient is `constant + slope * y`, with y
/// its value in the anchor set, from the pair for the arm that the draw puts it in.
struct SlotForm {
  struct Coefficient {
    double constant = 0;
    double slope = 0;

    double at(double value) const { return constant + slope * value; }
  };

  int draw = 0;
  Coefficient assigned;
  Coefficient unassigned;
  /// How many times the search's penalty is taken off, where there is one.
  double penalty_weight = 0;
};

/// The tangents of one draw at one anchor.
///
/// A draw reaches t² >= c² only if sign * difference - c * deviation >= 0 for a sign. The standard
/// deviation is a norm of the slots' values, so it lies above its tangent at the anchor set, and
/// the left side is at most margin(sign) plus form(sign) applied to the change from the anchor.
class DrawTangents {
 public:
  /// Empty when the draw's variance at the anchor is lost in rounding: it must then be kept. No arm
  /// may be empty, and `need`, which is c², must be positive. The margins include an allowance for
  /// rounding that holds while the slots move by at most `movement` in all.
  static std::optional<DrawTangents> make(int draw, const DrawnArms& arms, double need,
                                          double movement) {
    if (arms.variance <= 1e3 * arms.variance_error) return std::nullopt;
    return DrawTangents(draw, arms, std::sqrt(std::min(need, kLargestNeed)), movement);
  }

  double margin(double sign) const { return sign * arms_.difference - needed_difference_; }

  SlotForm form(double sign) const {
    const double first = pull_ * square(arms_.first_weight);
    const double second = pull_ * square(arms_.second_weight);
    return {draw_,
            {sign * arms_.first_weight + first * arms_.first_mean(), -first},
            {-sign * arms_.second_weight + second * arms_.second_mean(), -second}};
  }

  /// The most that the margin grows for each unit by which all slots are raised.
  double shift_rate(double sign) const {
    const ShiftResponse response = arms_.shift_response();
    const double pulled = pull_ * response.covariance;
    return sign * response.slope - pulled + relative_error_ * (1 + std::abs(pulled));
  }

 private:
  DrawTangents(int draw, const DrawnArms& arms, double c, double movement)
      : draw_(draw), arms_(arms), relative_error_(arms.variance_error / arms.variance + 1e-14) {
    const double deviation = std::sqrt(arms.variance);
    const double weights = arms.first_weight + arms.second_weight;
    pull_ = c / deviation;
    // No coefficient exceeds (1 + c) * weights; the means' own error adds the last term.
    const double coefficient_error =
        relative_error_ * (1 + c) * weights + pull_ * arms.difference_error * square(weights);
    needed_difference_ = c * deviation * (1 - relative_error_) - arms.difference_error -
                         coefficient_error * movement;
  }

  int draw_;
  const DrawnArms& arms_;
  double relative_error_;
  double pull_;
  double needed_difference_;
};

}  // namespace arate::paper
