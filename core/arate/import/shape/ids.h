#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "arate/import/columns/cells.h"

namespace arate::importing {

/// Equal for the ways in which people and spreadsheets write one id: 007, 7 and 7.0, or "AB 01"
/// and "ab1". It never goes through a number, so 1.10 is not 1.1 and long ids keep every digit.
std::string loose_id(std::string_view id);

/// Numbers distinct texts from 0, in the order first seen. It is a flat hash dataset, since for a
/// million ids std::unordered_map spends most of its time waiting for memory.
class Numbering {
 public:
  std::uint32_t add(std::string_view text);
  std::optional<std::uint32_t> find(std::string_view text) const;
  std::uint32_t size() const { return size_; }

 private:
  static constexpr std::uint32_t kFree = UINT32_MAX;
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t number = kFree;
  };

  /// The text's slot, or the free one where it belongs.
  std::size_t slot_of(std::string_view text, std::uint32_t hash) const;

  /// A power of two of them, at most half in use.
  std::vector<Slot> slots_ = std::vector<Slot>(4);
  Cells texts_;
  std::uint32_t size_ = 0;
};

}  // namespace arate::importing
