#pragma once

#include <memory>
#include <string>
#include <vector>

#include "arate/import/read/dataset.h"

namespace arate::importing {

/// Gives the dataset a further column for each name in `merge`, whose items are "NAME=COLUMN". A
/// row's cell there is that of whichever of its columns is filled, and those become twins. Returns
/// the names; or none, with a problem.
std::vector<std::string> merge_columns(std::unique_ptr<SeekableDataset>& dataset,
                                       const std::vector<std::string>& merge, Messages& messages);

}  // namespace arate::importing
