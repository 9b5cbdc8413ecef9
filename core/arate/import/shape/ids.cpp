#include "arate/import/shape/ids.h"

#include <functional>
#include <utility>

#include "arate/import/cells/strings.h"

namespace arate::importing {

std::string loose_id(std::string_view id) {
  // An apostrophe is how one keeps a spreadsheet from dropping the zeros.
  if (id.starts_with('\'')) id.remove_prefix(1);
  std::string folded = fold(id);
  const std::size_t mark = folded.find_first_not_of("0123456789");
  if (mark != std::string::npos && is_among(folded.substr(mark), ".0 .00 ,0 ,00")) {
    folded.resize(mark);
  }
  std::string key;
  for (std::size_t at = 0; at < folded.size(); ++at) {
    const bool leads = key.empty() || (key.back() >= 'a' && key.back() <= 'z');
    const bool pads = leads && folded[at] == '0' && is_digit(folded[at + 1]);
    if (!pads) key += folded[at];
  }
  return key;
}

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
