#include "arate/import/values/numbering.h"

#include <utility>

namespace arate::importing {

std::uint32_t Numbering::add(std::string_view text) {
  const std::uint64_t key = key_of(text);
  Slot& slot = slots_[slot_of(text, key)];
  if (slot.number != kFree) return slot.number;
  slot = {key, size_};
  texts_.push_back(text);
  if (2 * ++size_ > slots_.size()) {
    for (const Slot& old : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      pace();
      if (old.number != kFree) slots_[slot_of(texts_[old.number], old.key)] = old;
    }
  }
  return size_ - 1;
}

}  // namespace arate::importing
