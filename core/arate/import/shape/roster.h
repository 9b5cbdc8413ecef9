#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "arate/import/shape/shape.h"

namespace arate::importing {

/// Opens the list of who was assigned. Null, with a problem, if it cannot be read or is not given.
std::unique_ptr<SeekableTable> open_roster(std::optional<std::string_view> bytes,
                                           const ImportOptions& options, RosterShape& shape,
                                           Findings& findings);

/// Gives each unit of the roster its row of `data`, if it has one, and sets `shape.complete`; or
/// returns `data`, with a problem, if the ids do not match.
std::unique_ptr<Table> join_roster(std::unique_ptr<SeekableTable> data,
                                   std::unique_ptr<SeekableTable> roster, std::size_t id,
                                   const ImportOptions& options, Shape& shape, Findings& findings);

/// For a file that is said to have one row for each id. False, with a problem, if it has not.
bool check_ids_differ(Table& table, std::size_t id, Findings& findings);

}  // namespace arate::importing
