#pragma once

#include <optional>
#include <string_view>

#include "arate/import/read/dataset.h"

namespace arate::importing {

/// Removes Excel's "sep=;" line, which is not a row, and returns the delimiter that it declares.
std::optional<Delimiter> take_declared_delimiter(std::string_view& text);

/// The delimiter that splits the first rows most evenly, and into the most numbers; unless
/// only another splits the row of names too. Sets `risk` if another splits many rows.
Delimiter guess_delimiter(std::string_view text, std::optional<RiskyGuess>& risk);

}  // namespace arate::importing
