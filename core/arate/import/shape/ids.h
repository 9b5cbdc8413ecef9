#pragma once

#include <string>
#include <string_view>

namespace arate::importing {

/// Equal for the ways in which people and spreadsheets write one id: 007, 7 and 7.0, or "AB 01"
/// and "ab1". It never goes through a number, so 1.10 is not 1.1 and long ids keep every digit.
std::string loose_id(std::string_view id);

}  // namespace arate::importing
