#pragma once

#include <cstdint>
#include <cstring>
#include <functional>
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
  std::optional<std::uint32_t> find(std::string_view text) const {
    const std::uint32_t number = slots_[slot_of(text, key_of(text))].number;
    return number == kFree ? std::nullopt : std::optional(number);
  }
  std::string_view operator[](std::uint32_t number) const { return texts_[number]; }
  std::uint32_t size() const { return size_; }

 private:
  static constexpr std::uint32_t kFree = UINT32_MAX;
  static constexpr std::size_t kLongestInKey = 7;
#pragma pack(push, 4)
  struct Slot {
    std::uint64_t key = 0;
    std::uint32_t number = kFree;
  };
#pragma pack(pop)

  /// Most cells are short enough to be their own key, which spares hashing and comparing them.
  static std::uint64_t key_of(std::string_view text) {
    if (text.size() > kLongestInKey)
      return std::hash<std::string_view>{}(text) | std::uint64_t{1} << 63;
    // The size, the start and the end, which may overlap. A loop would be mispredicted.
    const std::size_t size = text.size();
    const auto byte = [&](std::size_t at) -> std::uint64_t {
      return static_cast<unsigned char>(text[at]);
    };
    if (size < 4)
      return size == 0 ? 0 : size | byte(0) << 8 | byte(size / 2) << 16 | byte(size - 1) << 24;
    std::uint32_t start = 0;
    std::uint16_t end = 0;
    std::memcpy(&start, text.data(), sizeof start);
    std::memcpy(&end, text.data() + size - 3, sizeof end);
    return size | std::uint64_t{start} << 4 | std::uint64_t{end} << 36 | byte(size - 1) << 52;
  }

  /// The text's slot, or the free one where it belongs.
  std::size_t slot_of(std::string_view text, std::uint64_t key) const {
    for (std::size_t at = (key ^ key >> 29) * 0x9e3779b97f4a7c15 >> 32;; ++at) {
      at &= slots_.size() - 1;
      const Slot& slot = slots_[at];
      if (slot.number == kFree) return at;
      if (slot.key == key && (text.size() <= kLongestInKey || texts_[slot.number] == text))
        return at;
    }
  }

  /// A power of two of them, at most half in use.
  std::vector<Slot> slots_ = std::vector<Slot>(4);
  Cells texts_;
  std::uint32_t size_ = 0;
};

}  // namespace arate::importing
