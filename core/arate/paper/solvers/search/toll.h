#pragma once

#include <optional>

#include "arate/paper/solvers/search/region.h"

namespace arate::paper {

/// A linear lower bound on how far a reporter set's observed |t| lies above the least in its
/// region. Moving away from the anchor may help a draw, but it also raises what the draw must
/// reach; the toll charges for that. For every set and shift h of the region,
///
///     |t| - least_t >= at_base + the sum over slots of the toll's integral + per_shift * h,
///
/// the integral of `per_unit` running from the slot's value in a base set to that in the set.
struct Toll {
  /// The toll is used only for draws whose |t| cannot pass this, since the tie rule levels off.
  static constexpr double kLargestT = 1e3;

  /// `base` is of the region's size, and slot by slot at most each of its reporter sets. Empty when
  /// the least |t| is near 0, or rounding blurs the statistic too much.
  static std::optional<Toll> make(const Problem& problem, const Region& region,
                                  const ReporterSet& base);

  double per_unit(double value) const { return constant + slope * value; }

  /// A draw that needs |t| >= c at the least statistic needs this much more for each unit of toll.
  double pass_through(double c) const;

  double least_t = 0;
  double at_base = 0;
  double constant = 0;
  double slope = 0;
  double per_shift = 0;
};

}  // namespace arate::paper
