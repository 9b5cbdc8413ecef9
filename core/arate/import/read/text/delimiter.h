#pragma once

#include <optional>
#include <string_view>

#include "arate/import/import.h"

namespace arate::importing {

/// Removes Excel's "sep=;" line, which is not a row, and returns the delimiter that it declares.
std::optional<Delimiter> take_declared_delimiter(std::string_view& text);

/// The delimiter that splits the first rows most evenly, and into the most numbers.
Delimiter guess_delimiter(std::string_view text);

}  // namespace arate::importing
