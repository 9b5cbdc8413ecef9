#include "arate/import/check/label_order.h"

#include <algorithm>

#include "arate/import/cells/dates.h"
#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"

namespace arate::importing {

std::optional<NumberedLabel> numbered_label(std::string_view label) {
  if (const auto number = parse_either_way(label)) return NumberedLabel{"", number->value};
  constexpr std::string_view kDigits = "0123456789";
  const std::size_t first = std::min(label.find_first_of(kDigits), label.size());
  const std::size_t last = std::min(label.find_first_not_of(kDigits, first), label.size());
  const auto number = parse_either_way(label.substr(first, last - first));
  if (!number) return std::nullopt;
  return NumberedLabel{fold(label.substr(0, first)) + fold(label.substr(last)), number->value};
}

std::optional<bool> comes_after(std::string_view time, std::string_view other) {
  if (is_iso_date(time) && is_iso_date(other)) return time > other;
  const auto own = numbered_label(time);
  const auto others = numbered_label(other);
  if (own && others && own->stem == others->stem) return own->number > others->number;
  const auto is_start = [](std::string_view label) {
    return contains_any(label, "base screen enrol before") || fold(label).starts_with("pre");
  };
  if (is_start(time) != is_start(other)) return is_start(other);
  return std::nullopt;
}

bool contains_any(std::string_view text, std::string_view parts) {
  const std::string folded = fold(text);
  for (std::size_t start = 0; start < parts.size();) {
    const std::size_t end = std::min(parts.find(' ', start), parts.size());
    if (folded.find(parts.substr(start, end - start)) != std::string::npos) return true;
    start = end + 1;
  }
  return false;
}

}  // namespace arate::importing
