#pragma once

#include <string_view>

namespace arate::importing {

/// Throws ImportError, saying what the file is and how to convert it, if it is of a kind that is
/// known but cannot be read.
void refuse_foreign_format(std::string_view bytes);

}  // namespace arate::importing
