#pragma once

#include <string>
#include <string_view>

#include "arate/analysis/result.h"

namespace arate::report {

/// Methods and results in a paragraph, with the citation, the seed, the draws and the version.
std::string paragraph(const Result& result);

/// CSV of the rows that each direction's witness leaves out.
std::string witness_rows(const Result& result);

/// The POSIX shell command that gives this result from a file of this name.
std::string command_line(const Result& result, std::string_view file_name);

/// The whole result for a terminal.
std::string plain_text(const Result& result);

}  // namespace arate::report
