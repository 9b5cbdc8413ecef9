#pragma once

#include <array>
#include <span>

#include "arate/paper/solvers/tangent.h"
#include "arate/stats/simd.h"

namespace arate::paper {

/// Up to four forms side by side, in single precision.
class FormLanes {
 public:
  /// Each form is divided by its scale, and will be given values divided by `value_scale`.
  FormLanes(std::span<const SlotForm> forms, const std::array<double, kLanes>& scales,
            double value_scale) {
    for (std::size_t lane = 0; lane < forms.size(); ++lane) {
      const SlotForm& form = forms[lane];
      const double unit = 1 / scales[lane];
      draws_[lane] = form.draw;
      assigned_constant_[lane] = static_cast<float>(form.assigned.constant * unit);
      assigned_slope_[lane] = static_cast<float>(form.assigned.slope * value_scale * unit);
      unassigned_constant_[lane] = static_cast<float>(form.unassigned.constant * unit);
      unassigned_slope_[lane] = static_cast<float>(form.unassigned.slope * value_scale * unit);
    }
  }

  /// The draws' words that hold a slot.
  Words words(const BitMatrix& slots, int slot) const {
    const std::uint32_t* column = slots.column(slot / BitMatrix::kWordBits);
    const auto bits = [&](int lane) { return static_cast<std::int32_t>(column[draws_[lane]]); };
    return Words{bits(0), bits(1), bits(2), bits(3)};
  }

  /// The coefficients of a slot with this value.
  Floats at(Words words, int slot, float value) const {
    return select_by_bit(words, slot % BitMatrix::kWordBits,
                         assigned_constant_ + assigned_slope_ * value,
                         unassigned_constant_ + unassigned_slope_ * value);
  }

 private:
  std::array<int, kLanes> draws_{};
  Floats assigned_constant_{}, assigned_slope_{}, unassigned_constant_{}, unassigned_slope_{};
};

}  // namespace arate::paper
