#pragma once

#include <functional>

namespace arate {

/// Compares by a function or a member. Emscripten 3.1.6 lacks the algorithms of std::ranges.
template <class Key>
auto ordered_by(Key key) {
  return [key](const auto& a, const auto& b) { return std::invoke(key, a) < std::invoke(key, b); };
}

}  // namespace arate
