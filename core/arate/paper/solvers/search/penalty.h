#pragma once

#include <optional>

#include "arate/paper/solvers/search/node.h"
#include "arate/paper/solvers/tangent.h"

namespace arate::paper {

/// A linear lower bound on how far a reporter set's observed |t| lies above the least in its
/// region. Moving away from the anchor may help a draw, but it also raises what the draw must
/// reach; the penalty takes that off its margin. For every set and shift h of the region,
///
///     |t| - least_t >= at_base + the sum over slots of the penalty's integral + per_shift * h,
///
/// the integral of `per_unit` running from the slot's value in a base set to that in the set.
struct Penalty {
  /// The penalty is used only for draws whose |t| cannot pass this, since the tie rule levels off.
  static constexpr double kLargestT = 1e3;
  /// Up to there, the threshold rises by at least this share of any rise in the statistic.
  static constexpr double kPassed = 0.999;

  /// `base` is of the region's size, and slot by slot at most each of its reporter sets. Empty when
  /// the least |t| is near 0, or rounding perturbs the statistic too much.
  static std::optional<Penalty> make(const Problem& problem, const Region& region,
                                     const ReporterSet& base);

  double per_unit(double value) const { return constant + slope * value; }

  /// A draw that needs |t| >= c at the least statistic needs this much more for each unit of
  /// penalty.
  double pass_through(double c) const { return kPassed * std::min(1.0, least_t / c); }

  double least_t = 0;
  double at_base = 0;
  double constant = 0;
  double slope = 0;
  double per_shift = 0;
};

/// One sign's tangent for a draw, over the shifts, from which a penalty can be taken.
class PenalisedTangent {
 public:
  PenalisedTangent(const DrawTangents& tangents, double sign, Shifts shifts)
      : form(tangents.form(sign)),
        margin_(tangents.margin(sign)),
        shift_rate_(shifts.is_range() ? tangents.shift_rate(sign) : 0),
        shifts_(shifts) {}

  /// The margin at the anchor, for the shift that suits the draw best.
  double margin() const { return margin_ + shifts_.gain(shift_rate_); }

  /// Takes off the penalty, whose base must be the anchor, once. The sets are at most `rise` above
  /// that, and the draw's standard error is at least `floor` for all of them.
  void penalise(const Penalty& penalty, const DrawnArms& arms, double need, double rise,
                double floor) {
    const double reach = std::abs(arms.difference) + shifts_.room +
                         rise * std::max(arms.first_weight, arms.second_weight);
    if (!(reach < Penalty::kLargestT * floor)) return;
    form.penalty_weight = floor * penalty.pass_through(std::sqrt(need));
    margin_ -= form.penalty_weight * penalty.at_base;
    shift_rate_ -= form.penalty_weight * penalty.per_shift;
  }

  SlotForm form;

 private:
  double margin_;
  // What the margin gains for each unit of shift.
  double shift_rate_;
  Shifts shifts_;
};

}  // namespace arate::paper
