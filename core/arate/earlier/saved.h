#pragma once

#include <string_view>

#include "arate/analysis/json.h"
#include "arate/result.h"

// What it takes to open a result that an earlier release saved.
namespace arate::earlier {

/// Fills in the fields that its release did not write.
Json with_later_fields(Json saved);

/// Releases up to 0.3.0 saved neither who was left out nor the limits that a paper must state. A
/// flow diagram or a text without those could be false, so such a result's view has none.
void blank_what_was_not_saved(const Result& result, Json& view);

/// A result saved by release 0.1.0 names no sheet, and has the hash of the sheet as CSV. This gives
/// the sheet with that hash; nothing if none has it, or the bytes are no workbook.
std::optional<std::string> sheet_with_hash(std::string_view bytes, std::string_view hash);

}  // namespace arate::earlier
