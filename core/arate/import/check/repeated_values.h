#pragma once

#include <vector>

#include "arate/import/check/history.h"

namespace arate::importing {

/// Whether it could be the same measure: neither a copy of the outcome, nor a part of its total.
bool could_be_carried(const Earlier& earlier, const std::vector<double>& outcomes);

/// How many more outcomes equal the earlier value than chance would have, or 0 if not far more.
/// The yardstick is how often units that started one value higher or lower end on that value, which
/// allows for round numbers and for outcomes that change little.
int surplus_repeats(const Earlier& earlier, const std::vector<double>& outcomes);

}  // namespace arate::importing
