#pragma once

#include <memory>

#include "arate/import/shape/shape.h"

namespace arate::importing {

/// Opens the list of who was assigned. Null, with a problem, if it cannot be read or is not given.
std::unique_ptr<SeekableDataset> open_roster(const Files& files, const ImportOptions& options,
                                             RosterShape& shape, Messages& messages);

/// Gives each unit of the roster its row of `data`, if it has one, and sets `shape.complete`; or
/// returns `data`, with a problem, if the ids do not match.
std::unique_ptr<Dataset> join_roster(std::unique_ptr<SeekableDataset> data,
                                     std::unique_ptr<SeekableDataset> roster, std::size_t id,
                                     const ImportOptions& options, Shape& shape,
                                     Messages& messages);

/// For a file that is said to have one row for each id. False, with a problem, if it has not.
bool check_ids_differ(Dataset& dataset, std::size_t id, Messages& messages);

}  // namespace arate::importing
