#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

namespace arate::importing {

/// Equal for the ways in which people and spreadsheets write one id: 007, 7 and 7.0, or "AB 01"
/// and "ab1". It never goes through a number, so 1.10 is not 1.1 and long ids keep every digit.
std::string loose_id(std::string_view id);

/// Numbers distinct texts from 0, in the order first seen.
class Numbering {
 public:
  std::uint32_t add(std::string_view text) {
    return numbers_.try_emplace(std::string(text), size()).first->second;
  }
  std::optional<std::uint32_t> find(std::string_view text) const;
  std::uint32_t size() const { return static_cast<std::uint32_t>(numbers_.size()); }

 private:
  std::unordered_map<std::string, std::uint32_t> numbers_;
};

}  // namespace arate::importing
