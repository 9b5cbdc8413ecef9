#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace arate::importing {

/// `Did you mean "a" or "b"? `, with the names nearest to a mistyped one; empty if none is near.
std::string did_you_mean(std::string_view typed, const std::vector<std::string>& names);

}  // namespace arate::importing
