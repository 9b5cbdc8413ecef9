#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "arate/import/values/loaded_columns.h"

namespace arate::importing {

/// Numbers distinct texts from 0, in the order first seen. It is a flat hash table, since for a
/// million ids std::unordered_map spends most of its time waiting for memory.
class Numbering {
 public:
  std::uint32_t add(std::string_view text);
  std::optional<std::uint32_t> find(std::string_view text) const;
  std::string_view operator[](std::uint32_t number) const { return texts_[number]; }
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
