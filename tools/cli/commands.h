#pragma once

#include <string>

#include "arguments.h"

namespace arate::cli {

/// Each returns what to print, or throws InputError.

/// `file` is a path, or "-" for standard input. `format` is one of the values of --format.
std::string test_command(const std::string& file, const Settings& settings,
                         const std::string& format);

std::string simulate_command(Arguments arguments, bool json);

}  // namespace arate::cli
