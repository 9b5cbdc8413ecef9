#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "arate/import/files.h"
#include "arate/import/import.h"

namespace arate::importing {

/// What a file holds and how it would be read, as `Inspection` in wasm/src/types/inspection.ts.
/// Faults in the file are part of the answer, not exceptions.
std::string inspect_to_json(const Files& files, const ImportOptions& options,
                            WhenUnsure when_unsure = WhenUnsure::warn);

/// A list of `DataDoubt`, as in the same file.
nlohmann::ordered_json data_doubts_json(const std::vector<DataDoubt>& doubts);

}  // namespace arate::importing
