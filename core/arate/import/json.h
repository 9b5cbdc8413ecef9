#pragma once

#include <string>
#include <string_view>

#include "arate/import/import.h"

namespace arate::importing {

/// What a file holds and how it would be read, as `Inspection` in wasm/src/types/import.ts.
/// Faults in the file are part of the answer, not exceptions.
std::string inspect_to_json(std::string_view bytes, const ImportOptions& options);

}  // namespace arate::importing
