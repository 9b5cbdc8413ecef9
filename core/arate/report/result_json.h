#pragma once

#include <nlohmann/json_fwd.hpp>

#include "arate/analysis/result.h"

namespace arate::report {

/// The format's version. A change that an older result's reader could not follow must raise it, and
/// read_saved_result must go on reading every earlier one.
constexpr int kSchema = 1;

/// The result as the command line prints it and the page saves it: `Result` in
/// wasm/src/types/result.ts. It holds the settings and a hash of the data, never the data.
nlohmann::ordered_json result_json(const Result& result);

struct SavedResult {
  Settings settings;
  /// The release that wrote it.
  std::string version;
  std::string sha256;
};

/// Throws InputError for text that is not a saved result, or is one of a later format.
SavedResult read_saved_result(std::string_view text);

}  // namespace arate::report
