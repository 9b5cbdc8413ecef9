#pragma once

#include "arate/paper/solvers/search/drift.h"

namespace arate::paper {

/// An upper bound on the sum over a run of slots, when each slot of the favoured arm adds one
/// amount and each of the other arm another, for four pairs of amounts at once. It takes the run's
/// excursions at the stored drifts; the excursion is convex in the drift, so it lies below the
/// chords between them. Gap-weighted sums of excursions bound gap-weighted sums of runs alike.
class RunBound {
 public:
  /// What all draws share. `share` is the favoured arm's.
  struct Drifts {
    Drifts(const DriftBounds::PerDrift& drifts, double favoured_share) : share(favoured_share) {
      for (int i = 0; i < DriftBounds::kDrifts; ++i) {
        // From a drift of 1 - share on, no step rises and the excursion is 0.
        const double next = i + 1 < DriftBounds::kDrifts ? drifts[i + 1] : 1 - favoured_share;
        at[i] = static_cast<float>(drifts[i]);
        per_step[i] = next > drifts[i] ? static_cast<float>(1 / (next - drifts[i])) : 0;
      }
    }

    float share;
    Floats at{};
    Floats per_step{};
  };

  RunBound(const Drifts& drifts, Floats excursions)
      : drifts_(drifts),
        first_(excursions[0]),
        slopes_((excursions - Floats{excursions[1], excursions[2], excursions[3], 0}) *
                drifts.per_step),
        heights_(larger(Floats{}, smaller(excursions, excursions * drifts.per_step)) +
                 slopes_ * drifts.at) {}

  /// No chord's height and slope together exceed this.
  float magnitude() const {
    const Floats sizes = larger(heights_, -heights_) + larger(slopes_, -slopes_);
    return std::max({first_, sizes[0], sizes[1], sizes[2], sizes[3]});
  }

  /// For runs of at most `longest` slots.
  Floats operator()(Floats favoured, Floats other, float longest) const {
    const Floats zero{};
    const Floats lead = larger(favoured - other, zero);
    const Floats mean = other + drifts_.share * lead;
    Floats bound = larger(zero, lead * (first_ + drifts_.at[0] * longest) + mean * longest);
    for (int i = 0; i < DriftBounds::kDrifts; ++i) {
      bound = larger(bound, lead * heights_[i] + mean * slopes_[i]);
    }
    return smaller(bound, larger(zero, other + lead) * longest);
  }

 private:
  const Drifts& drifts_;
  float first_;
  Floats slopes_;
  // A chord between equal drifts has neither slope nor height.
  Floats heights_;
};

}  // namespace arate::paper
