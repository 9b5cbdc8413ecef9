#pragma once

// What a form gains, less its toll, written out slot by slot.

#include "arate/paper/solvers/search/toll.h"
#include "arate/paper/solvers/tangent.h"
#include "drawn_case.h"

inline double slot_gain(const DrawnCase& drawn, const arate::paper::SlotForm& form,
                        const arate::paper::Toll& toll, int slot, double low, double value) {
  const bool assigned = drawn.draws.slots.assigned(form.draw, slot);
  return (value - low) * ((assigned ? form.assigned : form.unassigned).at(low) -
                          form.tolls * toll.per_unit((value + low) / 2));
}

inline double gain_between(const DrawnCase& drawn, const arate::paper::SlotForm& form,
                           const arate::paper::Toll& toll, const reference::Values& from,
                           const reference::Values& to) {
  double gain = 0;
  for (int slot = 0; slot < static_cast<int>(from.size()); ++slot) {
    gain += slot_gain(drawn, form, toll, slot, from[slot], to[slot]);
  }
  return gain;
}
