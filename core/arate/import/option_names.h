#pragma once

#include <string_view>

#include "arate/import/import.h"

namespace arate::importing {

/// The names that JSON and the command line use.
std::string_view name_of(Delimiter delimiter);
std::string_view name_of(Encoding encoding);
std::string_view name_of(DecimalMark mark);

/// Each takes a name or a common spelling of it (";", "latin1"), or throws ImportError.
Delimiter parse_delimiter(std::string_view name);
Encoding parse_encoding(std::string_view name);
DecimalMark parse_decimal_mark(std::string_view name);

}  // namespace arate::importing
