#pragma once

#include <string>

#include "arate/import/reading.h"

namespace arate::importing {

/// What a file holds and how it would be read, as `Inspection` in wasm/src/types/inspection.ts.
/// Faults in the file are part of the answer, not exceptions.
std::string inspect_to_json(const Files& files, const ImportOptions& options,
                            Doubtful doubtful = Doubtful::warn);

}  // namespace arate::importing
