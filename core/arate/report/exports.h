#pragma once

#include <string>
#include <string_view>

#include "arate/result.h"

namespace arate::report {

/// CSV of the rows that each direction's witness leaves out.
std::string witness_rows(const Result& result);

/// The POSIX shell command that gives this result from a file of this name.
std::string command_line(const Result& result, std::string_view file_name);

/// The flags that apply a remedy, each after a space.
std::string flags_for(const DataRemedy& remedy);

/// For a terminal: the finding, the cautions and one table; and all that there is to say.
std::string plain_text(const Result& result);
std::string explanation(const Result& result);

/// The whole report, with its figures, as one file.
std::string html_report(const Result& result, std::string_view file_name);

}  // namespace arate::report
