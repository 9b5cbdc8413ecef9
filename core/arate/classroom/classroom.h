#pragma once

#include <string>
#include <string_view>

namespace arate {

/// Answers the page's Learn, Lab and Plan views, in the JSON of wasm/src/types/classroom.ts.
/// Throws InputError for a scenario or options that a user got wrong.
std::string classroom_call(std::string_view request);

}  // namespace arate
