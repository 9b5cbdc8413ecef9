#pragma once

#include <cstdint>
#include <vector>

#include "arate/import/values/loaded_columns.h"

namespace arate::importing {

/// Reads the cells at `indices`, each a number under some convention, into `values` under this
/// one. It is a problem if they differ in their decimal marks or their units.
void read_numbers(const Column& column, const std::vector<std::uint32_t>& indices, DecimalMark mark,
                  std::vector<double>& values, Messages& messages);

}  // namespace arate::importing
