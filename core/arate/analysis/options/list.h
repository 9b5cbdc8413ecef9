#pragma once

#include "arate/analysis/options/option.h"
#include "arate/settings.h"

namespace arate {

/// The group of the options that are not about reading a file, which `arate simulate` takes too.
constexpr const char* kTestGroup = "Test";

/// Every option of a test, each declared once. JSON, the flags, their help and the exported
/// command follow from it, and tests/api/options.test.js holds the types and the manual to it.
const std::vector<Option<Settings>>& all_options();

/// Its parts: how to read the file, how to test it, and what to report.
std::vector<Option<Settings>> options_of_data();
std::vector<Option<Settings>> options_of_test();
std::vector<Option<Settings>> options_of_report();

}  // namespace arate
