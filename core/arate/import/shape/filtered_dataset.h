#pragma once

#include <memory>
#include <vector>

#include "arate/import/read/dataset.h"

namespace arate::importing {

/// The source's rows that are `kept`, which has an entry for each.
std::unique_ptr<Dataset> filtered(std::unique_ptr<Dataset> source, std::vector<bool> kept);

}  // namespace arate::importing
