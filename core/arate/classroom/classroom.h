#pragma once

#include <string>
#include <string_view>

namespace arate {

/// Answers the page's Learn and Lab views, in the JSON of wasm/src/types/classroom.ts, and the
/// package's `plan`. Throws InputError for a scenario or options that a user got wrong.
std::string classroom_call(std::string_view request);

}  // namespace arate
