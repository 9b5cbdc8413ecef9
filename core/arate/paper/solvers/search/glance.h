#pragma once

#include <array>
#include <span>
#include <vector>

#include "arate/paper/solvers/search/toll.h"
#include "arate/paper/solvers/tangent.h"
#include "arate/stats/simd.h"

namespace arate::paper {

/// A quick estimate of what the path programme would find at a box's lowest set, from the gaps
/// above the lowest candidates alone. It is no bound, and only chooses the draws worth trying.
class Glance {
 public:
  Glance(const Problem& problem, const BitMatrix& slots, const SetBox& box, const Toll& toll);

  /// For up to four forms.
  std::array<double, kLanes> gains(std::span<const SlotForm> forms);
  /// The work of one call.
  double work() const { return work_; }

 private:
  // Neighbouring gaps that the runs from one slot down can cross, up to about one length.
  struct Band {
    // The slots above the run's top, and its greatest length.
    int above, longest;
    double length, toll;
  };

  const BitMatrix& slots_;
  int kept_;
  std::vector<Band> bands_;
  // From the top slot down.
  std::vector<float> values_;
  std::vector<Floats> prefix_;
  double work_ = 0;
};

}  // namespace arate::paper
