#pragma once

#include <string>

#include "arate/analysis/settings.h"

namespace arate {

/// The test that the settings select, whatever the data, as `TestChoice` in
/// wasm/src/types/classroom.ts.
std::string choice_json(const Settings& settings);

}  // namespace arate
