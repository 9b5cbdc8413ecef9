#pragma once

#include <string_view>

#include "arate/analysis/json.h"
#include "arate/result.h"

// What users keep of a run is its JSON. Each of these throws InputError for text that is not a
// saved result, or is one of a later format.
namespace arate {

/// What it takes to run a saved result again.
struct SavedRun {
  Settings settings;
  /// The release that wrote it.
  std::string version;
  std::string sha256;
};

SavedRun read_saved_run(std::string_view text);

/// Also throws if the result's numbers are damaged.
Result read_saved_result(std::string_view text);

/// Its report, as `view_json` gives it.
Json saved_view(std::string_view text);

}  // namespace arate
