#pragma once

#include <optional>

#include "arate/solvers/shell.h"

namespace arate {

/// Where to split a range of sums, so that its part near the weakest sum is thin: the further a
/// part lies from there, the higher its threshold and the wider it can be. Empty when the range is
/// under `thinnest` standard errors wide.
std::optional<double> split_sums(const Shell& shell, SumRange sums, double thinnest);

}  // namespace arate
