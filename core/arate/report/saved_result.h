#pragma once

#include <string>

#include "arate/analysis/json.h"
#include "arate/analysis/settings.h"

namespace arate::report {

/// Null, or discarded, for text that is not JSON.
Json parse_saved(std::string_view text);

struct SavedResult {
  Settings settings;
  /// The release that wrote it.
  std::string version;
  std::string sha256;
};

/// Throws InputError for text that is not a saved result, or is one of a later format.
SavedResult read_saved_result(std::string_view text);

/// Its report, as `view_json` gives it, from the numbers that it holds. Throws likewise.
std::string saved_view_json(std::string_view text);

}  // namespace arate::report
