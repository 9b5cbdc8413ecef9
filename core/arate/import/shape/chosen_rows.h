#pragma once

#include <optional>
#include <vector>

#include "arate/import/values/decimal_mark.h"

namespace arate::importing {

/// For each row, whether it meets `options.rows`; none without that option; or nothing, with a
/// problem.
std::optional<std::vector<bool>> choose_rows(Dataset& dataset, const ImportOptions& options,
                                             const NumberStyle& style, Messages& messages);

}  // namespace arate::importing
