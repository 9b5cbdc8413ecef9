#include "arate/import/values/numbering.h"

#include <functional>
#include <utility>

namespace arate::importing {

std::size_t Numbering::slot_of(std::string_view text, std::uint32_t hash) const {
  for (std::size_t at = hash;; ++at) {
    at &= slots_.size() - 1;
    const Slot& slot = slots_[at];
    if (slot.number == kFree || (slot.hash == hash && texts_[slot.number] == text)) return at;
  }
}

std::uint32_t Numbering::add(std::string_view text) {
  const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>{}(text));
  Slot& slot = slots_[slot_of(text, hash)];
  if (slot.number != kFree) return slot.number;
  slot = {hash, size_};
  texts_.push_back(text);
  if (2 * ++size_ > slots_.size()) {
    for (const Slot& old : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (old.number != kFree) slots_[slot_of(texts_[old.number], old.hash)] = old;
    }
  }
  return size_ - 1;
}

std::optional<std::uint32_t> Numbering::find(std::string_view text) const {
  const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>{}(text));
  const std::uint32_t number = slots_[slot_of(text, hash)].number;
  return number == kFree ? std::nullopt : std::optional(number);
}

}  // namespace arate::importing
