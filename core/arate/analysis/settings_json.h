#pragma once

#include <nlohmann/json_fwd.hpp>

#include "arate/settings.h"

namespace arate {

/// Reads a flat object of options, as `Options` in wasm/src/types/options.ts; the command line's
/// flags come through here too. A null field is unset. Throws InputError for an unknown option or a
/// bad value.
Settings settings_from_json(const nlohmann::ordered_json& json);

/// The same for the options that say how to read a file. Any other field is ignored.
ImportOptions import_options_from_json(const nlohmann::ordered_json& json);

/// The inverse, with every option of the test spelled out.
nlohmann::ordered_json settings_to_json(const Settings& settings);

/// Throws InputError for a value that is out of range, or two that conflict.
void validate_settings(const Settings& settings);

/// Makes `method` name the test that will run.
void settle_method(Settings& settings, bool has_design = false);

}  // namespace arate
