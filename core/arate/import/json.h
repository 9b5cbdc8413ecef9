#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

#include "arate/import/import.h"

namespace arate::importing {

/// The fields that are set, as `ImportOptions` in wasm/src/types/import.ts.
nlohmann::ordered_json options_to_json(const ImportOptions& options);

/// Reads the importer's fields of an object and ignores any others. A null field is unset.
/// Throws ImportError for a field of the wrong type.
ImportOptions options_from_json(const nlohmann::ordered_json& json);

/// Whether `options_from_json` reads this field.
bool is_import_option(std::string_view field);

/// What a file holds and how it would be read, as `Inspection` in wasm/src/types/import.ts.
/// Faults in the file are part of the answer, not exceptions.
std::string inspect_to_json(std::string_view bytes, const ImportOptions& options);

}  // namespace arate::importing
