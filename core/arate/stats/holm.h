#pragma once

#include <vector>

namespace arate {

/// Holm's (1979) adjusted p-values, in the order given.
std::vector<double> holm_adjust(const std::vector<double>& p_values);

}  // namespace arate
