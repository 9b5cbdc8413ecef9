#pragma once

#include <vector>

#include "arate/import/shape/shape.h"

namespace arate::importing {

/// Looks at the rows that share an id and a time. It is a problem if two of them hold a value in
/// one of the `outcomes` at a time that is read; it then offers a column that would tell them
/// apart.
void review_repeats(const Shape& shape, const std::vector<std::size_t>& outcomes,
                    const ImportOptions& options, Messages& messages);

}  // namespace arate::importing
