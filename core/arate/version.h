#pragma once

#include <string_view>

namespace arate {

/// The release number, such as "0.2.0".
std::string_view version();

}  // namespace arate
