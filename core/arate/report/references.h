#pragma once

#include <string>
#include <vector>

#include "arate/result.h"

namespace arate::report {

/// Whether the report rests on the work with this key.
bool cites(const Result& result, std::string_view key);

/// Those works, and arate itself.
std::vector<std::string> references_of(const Result& result);
std::string bibtex(const Result& result);

}  // namespace arate::report
