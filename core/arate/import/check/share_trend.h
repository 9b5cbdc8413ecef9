#pragma once

#include <vector>

#include "arate/import/check/share_pattern.h"

namespace arate::importing {

enum class ValueKind {
  /// Text in no order.
  names,
  /// Whole numbers from 0 up, perhaps with one stem, as in "V07".
  codes,
  /// Fractions, negative numbers, or numbers with a unit.
  amounts,
  dates
};

/// How the groups' sizes and treated shares run along the order of their values.
struct ShareTrend {
  ValueKind values = ValueKind::names;
  /// Neighbouring values have like shares.
  bool smooth = false;
  /// One jump fits the shares clearly better than a slope does.
  bool one_step = false;
  /// One value parts the arms, but for a few units.
  bool parts_arms = false;
  /// The groups thin out towards an end, or both ends, as a measurement's do.
  bool tapers = false;
  bool tapers_twice = false;
};

/// Sorts the groups by value, where the values have an order.
ShareTrend trend_of(std::vector<ValueGroup>& groups);

}  // namespace arate::importing
