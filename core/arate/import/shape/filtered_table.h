#pragma once

#include <memory>
#include <vector>

#include "arate/import/table.h"

namespace arate::importing {

/// The source's rows that are `kept`, which has an entry for each.
std::unique_ptr<Table> filtered(std::unique_ptr<Table> source, std::vector<bool> kept);

}  // namespace arate::importing
