#pragma once

#include <optional>

#include "arate/paper/solvers/shell.h"

namespace arate::paper {

/// A range of sums narrower than any of these is left whole.
struct Thinnest {
  double in_standard_errors = 0;
  /// As a share of its distance from the weakest sum.
  double in_distances = 0;
  double in_outcome_units = 0;
};

/// Where to split a range of sums, so that its part near the weakest sum is thin: the further a
/// part lies from there, the higher its threshold and the wider it can be.
std::optional<double> split_sums(const Shell& shell, SumRange sums, const Thinnest& thinnest);

}  // namespace arate::paper
