#pragma once

#include "arate/paper/solvers/search/toll.h"
#include "arate/paper/solvers/tangent.h"

namespace arate::paper {

/// One sign's tangent for a draw, over the shifts, from which a toll can be taken.
class Charged {
 public:
  Charged(const DrawTangents& tangents, double sign, Shifts shifts)
      : form(tangents.tangent(sign).form),
        margin_(tangents.margin(sign)),
        shift_rate_(shifts.is_range() ? tangents.shift_rate(sign) : 0),
        shifts_(shifts) {}

  /// The margin at the anchor, for the shift that suits the draw best.
  double margin() const { return margin_ + shifts_.gain(shift_rate_); }

  /// Takes off the toll, whose base must be the anchor, once. The sets are at most `rise` above
  /// that, and the draw's standard error is at least `floor` for all of them.
  void charge(const Toll& toll, const DrawnArms& arms, double need, double rise, double floor) {
    const double reach = std::abs(arms.difference) + shifts_.room +
                         rise * std::max(arms.first_weight, arms.second_weight);
    if (!(reach < Toll::kLargestT * floor)) return;
    form.tolls = floor * toll.pass_through(std::sqrt(need));
    margin_ -= form.tolls * toll.at_base;
    shift_rate_ -= form.tolls * toll.per_shift;
  }

  SlotForm form;

 private:
  double margin_;
  // What the margin gains for each unit of shift.
  double shift_rate_;
  Shifts shifts_;
};

}  // namespace arate::paper
